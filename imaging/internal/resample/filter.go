package resample

import "math"

// Filter says how source pixels are weighed.
type Filter int

// The filters.
const (
	Smooth  Filter = iota // Lanczos with three lobes
	Area                  // by overlap: hard edges, blended only where one crosses a pixel
	Nearest               // no new colours
)

// weightBits leaves room in 32 bits for the overshoot of two passes.
const weightBits = 13

// span is the source pixels that make one result pixel. Its weights add up to exactly 1<<weightBits.
type span struct {
	first   int
	weights []pair
}

// spans maps count result pixels onto a source that is extent pixels long, where the last may be a part of one.
func (f Filter) spans(count int, extent float64) (spans []span, longest int) {
	scale := extent / float64(count)
	reach := [...]float64{Smooth: 3 * max(scale, 1), Area: scale/2 + 0.5, Nearest: 0.5}[f]
	most := int(2*reach) + 2
	spans = make([]span, count)
	store, exact := make([]pair, 0, count*most), make([]float64, 0, most)
	for i := range spans {
		centre := (float64(i) + 0.5) * scale
		first := max(int(math.Floor(centre-reach+0.5)), 0)
		end := min(max(int(math.Floor(centre+reach+0.5)), first+1), int(math.Ceil(extent)))
		total := 0.0
		exact = exact[:0]
		for x := first; x < end; x++ {
			total += f.weight(float64(x)+0.5-centre, scale)
			exact = append(exact, total)
		}
		start, given := len(store), pair(0)
		for _, upTo := range exact {
			due := pair(math.Round(upTo / total * (1 << weightBits)))
			store, given = append(store, due-given), due
		}
		spans[i], longest = span{first, store[start:]}, max(longest, end-first)
	}
	return spans, longest
}

func (f Filter) weight(distance, scale float64) float64 {
	switch f {
	case Nearest:
		return 1
	case Area:
		return max(min(distance+0.5, scale/2)-max(distance-0.5, -scale/2), 0)
	}
	x := math.Pi * distance / max(scale, 1)
	if math.Abs(x) < 1e-9 {
		return 1
	}
	third := math.Sin(x / 3) // sin x follows from the triple-angle formula
	return 3 * (3 - 4*third*third) * third * third / (x * x)
}
