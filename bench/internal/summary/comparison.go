// Package summary turns measurements into tables and a chart.
package summary

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"example.com/rematch/bench/internal/family"
	"example.com/rematch/bench/internal/measure"
	"example.com/rematch/bench/internal/peer"
)

const (
	totalTolerance = 1e-9 // relative
	columnSlowdown = 2    // how many row updates' time a column update may take
)

// Target is how many times faster than the fastest peer's solve rematch should be. Zero means no target.
type Target struct{ Solve, Update float64 }

// Comparison is everything measured on one instance.
type Comparison struct {
	Spec     family.Spec
	Target   Target
	Peers    map[string]peer.Result
	Plain    measure.Figures
	Variants []measure.Figures
}

// Results are the comparisons of a run.
type Results []Comparison

// CheckTotals returns an error for every peer whose total differs from rematch's.
func (r Results) CheckTotals() error {
	var errs []error
	for _, c := range r {
		for _, name := range slices.Sorted(maps.Keys(c.Peers)) {
			if result := c.Peers[name]; result.Status == peer.Solved && !c.agrees(result) {
				errs = append(errs, fmt.Errorf("%s: rematch's total is %v, %s's %v", c.Spec, c.Plain.Total, name, result.Total))
			}
		}
	}
	return errors.Join(errs...)
}

func (r Results) peerNames() []string {
	var names []string
	for _, c := range r {
		names = slices.AppendSeq(names, maps.Keys(c.Peers))
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (c Comparison) agrees(result peer.Result) bool {
	return result.Status == peer.Solved && math.Abs(result.Total-c.Plain.Total) <= totalTolerance*math.Abs(c.Plain.Total)
}

// fastest returns the fastest peer that found the same total, and zero seconds if there is none.
func (c Comparison) fastest() (name string, seconds float64) {
	for _, candidate := range slices.Sorted(maps.Keys(c.Peers)) {
		if result := c.Peers[candidate]; c.agrees(result) && (name == "" || result.Seconds < seconds) {
			name, seconds = candidate, result.Seconds
		}
	}
	return name, seconds
}

// ratio returns how many times faster than the fastest peer a time is, or zero if either is missing.
func (c Comparison) ratio(seconds float64) float64 {
	_, fastest := c.fastest()
	return quotient(fastest, seconds)
}

// misses names the aims that rematch falls short of.
func (c Comparison) misses() []string {
	var misses []string
	if ratio := c.ratio(c.Plain.Solve); ratio > 0 && ratio < c.Target.Solve {
		misses = append(misses, "solve")
	}
	if ratio := c.ratio(c.Plain.Row.Mean); ratio > 0 && ratio < c.Target.Update {
		misses = append(misses, "row update")
	}
	if c.Target.Update > 0 && c.Plain.Col.Mean > columnSlowdown*c.Plain.Row.Mean {
		misses = append(misses, "column update")
	}
	if scipy := c.Peers["scipy"]; c.agrees(scipy) && scipy.Seconds < c.Plain.Solve {
		misses = append(misses, "slower than SciPy")
	}
	return misses
}

func quotient(a, b float64) float64 {
	if b == 0 {
		return 0
	}
	return a / b
}
