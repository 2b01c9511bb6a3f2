package timing

import (
	"slices"
	"testing"
)

func TestStatistics(t *testing.T) {
	var samples Samples
	for k := 200; k > 0; k-- {
		samples = append(samples, float64(k))
	}
	if got, want := []float64{samples.Mean(), samples.Median(), samples.Percentile(99)}, []float64{100.5, 100, 198}; !slices.Equal(got, want) {
		t.Errorf("mean, median and 99th percentile are %v, want %v", got, want)
	}
}

func TestEnough(t *testing.T) {
	for _, test := range []struct {
		runs    int
		seconds float64
		want    bool
	}{{0, 0, false}, {4, 0.1, false}, {5, 0.1, true}, {5, 0.001, false}, {1000, 1e-6, true}, {1, 2, true}} {
		if got := slices.Repeat(Samples{test.seconds}, test.runs).Enough(); got != test.want {
			t.Errorf("%+v: got %v", test, got)
		}
	}
}
