package sound

// Resample changes the rate of a source, for an output that takes only one. It draws a cubic curve through the samples.
func Resample(source Source, from, to int) Source {
	if from == to {
		return source
	}
	return &resampler{source: source, from: from, to: to, phase: 3 * to}
}

type resampler struct {
	source   Source
	from, to int
	// window holds four frames of the source. The next output lies phase/to of the way from the second to the third.
	window [4]Frame
	phase  int

	buffer [1024]Frame
	unread []Frame
	err    error
	// padding counts the silent frames that have entered the window after the end.
	padding int
}

func (r *resampler) Read(into []Frame) (int, error) {
	for n := range into {
		for r.phase >= r.to {
			r.window = [4]Frame{r.window[1], r.window[2], r.window[3], r.next()}
			r.phase -= r.to
		}
		if r.padding > 2 {
			return n, r.err
		}
		t := float32(r.phase) / float32(r.to)
		for side := range into[n] {
			a, b, c, d := r.window[0][side], r.window[1][side], r.window[2][side], r.window[3][side]
			into[n][side] = b + t/2*(c-a+t*(2*a-5*b+4*c-d+t*(3*(b-c)+d-a)))
		}
		r.phase += r.from
	}
	return len(into), nil
}

func (r *resampler) next() Frame {
	for len(r.unread) == 0 {
		if r.err != nil {
			r.padding++
			return Frame{}
		}
		var n int
		n, r.err = r.source.Read(r.buffer[:])
		r.unread = r.buffer[:n]
	}
	frame := r.unread[0]
	r.unread = r.unread[1:]
	return frame
}
