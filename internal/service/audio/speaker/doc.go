// Package speaker plays a sound on an output: through PulseAudio or PipeWire on Linux, and through oto elsewhere.
package speaker
