// Package timing holds the one rule by which rematch and its peers are sampled.
package timing

import (
	"math"
	"slices"
)

// Samples are the durations of repeated runs, in seconds.
type Samples []float64

// Enough reports whether a solve has been repeated enough: five runs that fill a fifth of a second,
// a thousand runs however short, or two seconds however few the runs.
func (s Samples) Enough() bool {
	spent := s.sum()
	return len(s) >= 5 && spent >= 0.2 || len(s) >= 1000 || spent >= 2
}

// Mean returns the arithmetic mean.
func (s Samples) Mean() float64 { return s.sum() / float64(len(s)) }

// Median returns the middle sample, or the lower of the two in the middle.
func (s Samples) Median() float64 { return s.Percentile(50) }

// Percentile returns the least sample that p percent of the samples do not exceed.
func (s Samples) Percentile(p float64) float64 {
	rank := int(math.Ceil(p * float64(len(s)) / 100))
	return slices.Sorted(slices.Values(s))[max(rank, 1)-1]
}

func (s Samples) sum() float64 {
	total := 0.0
	for _, seconds := range s {
		total += seconds
	}
	return total
}
