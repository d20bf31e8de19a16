//go:build !windows

package mixer

import (
	"slices"
	"testing"
)

func TestBalanceSurvivesSilence(t *testing.T) {
	b := balance(nil).following([]float64{0.8, 0.4})
	b = b.following(b.at(0))
	if got, want := b.at(0.5), []float64{0.5, 0.25}; !slices.Equal(got, want) {
		t.Errorf("got %v; want %v", got, want)
	}
}
