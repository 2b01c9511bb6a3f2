package fair

import (
	"math"
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// A level is how much envy is allowed. Each implies those before it.
type level int

const (
	anyEnvy level = iota
	ef1
	efx
	noEnvy
)

// standard is how the methods judge allocations of additive values: by the envy that a level
// allows, and by welfare. That is the total value if there are chores, and else the logarithm of
// Nash welfare.
type standard struct {
	values    [][]float64
	shares    []float64
	weights   []float64 // the shares, scaled so that the largest is 1
	unequal   bool      // the shares differ
	chores    bool      // some value is negative
	level     level
	tolerance basic.Tolerance
	work      int // values that may still be read
}

func newStandard(in basic.Instance, l level) standard {
	_, items := in.Dims()
	return standard{
		values:    in.Values,
		shares:    in.AllShares(),
		weights:   in.Weights(),
		unequal:   in.Shares != nil,
		chores:    in.Chores,
		level:     l,
		tolerance: basic.ToleranceFor(items),
	}
}

// gain returns how much welfare rises if an agent's value goes from before to after. An agent who
// had no goods of value does not count.
func (s *standard) gain(agent int, before, after float64) float64 {
	switch {
	case s.chores:
		return after - before
	case before == 0:
		return 0
	}
	return float64(s.weights[agent] * math.Log(after/before))
}

// unit returns how much value makes one of welfare, at the margin, for an agent who has own.
func (s *standard) unit(agent int, own float64) float64 {
	if s.chores {
		return 1
	}
	return own / s.weights[agent]
}

// rounding returns the gain in welfare that is no gain, for agents who have these values.
func (s *standard) rounding(own []float64) float64 {
	if !s.chores {
		return 4 * float64(s.tolerance) * float64(len(own))
	}
	size := 0.0
	for _, value := range own {
		size += math.Abs(value)
	}
	return max(s.tolerance.Threshold(size)-size, math.SmallestNonzeroFloat64)
}

// asGood reports whether a division has the welfare of another, but for rounding.
func (s *standard) asGood(bundles, other [][]int) bool {
	before, gain := basic.OwnValues(s.values, other), 0.0
	for agent, after := range basic.OwnValues(s.values, bundles) {
		gain += s.gain(agent, before[agent], after)
	}
	return gain >= -2*s.rounding(before)
}

// A stake is what an agent's own bundle is worth to them.
type stake struct {
	agent  int
	own    float64
	spared float64 // without the chore that the level overlooks
	owes   bool    // there is such a chore
}

func (s *standard) stakeIn(agent int, bundle []int) stake {
	if !s.chores {
		s.work -= len(bundle)
		return stake{agent: agent, own: basic.Sum(s.values[agent], bundle)}
	}
	rest, chore := s.split(agent, bundle, -1)
	return stake{agent, rest + chore, rest, chore < 0}
}

// split adds up a bundle but for the item of the given sign that the level overlooks: the largest
// for EF1 and the least for EFX. That item is never added in, since subtracting it could lose the rest.
func (s *standard) split(agent int, bundle []int, sign float64) (rest, overlooked float64) {
	s.work -= len(bundle) + 1
	values, found, largest := s.values[agent], false, s.level == ef1
	for _, item := range bundle {
		value := values[item]
		if size := sign * value; !s.chores || size > 0 {
			if !found || (size > sign*overlooked) == largest {
				value, overlooked, found = overlooked, value, true
			}
		}
		rest += value
	}
	return rest, overlooked
}

// accepts reports whether an agent's envy of the other's bundle is no more than the level allows.
func (s *standard) accepts(a stake, other int, bundle []int) bool {
	s.work -= len(bundle) + 1
	within := func(theirs, own float64) bool {
		return theirs*s.shares[a.agent] <= s.tolerance.Threshold(float64(own*s.shares[other]))
	}
	theirs := basic.Sum(s.values[a.agent], bundle)
	if content := within(theirs, a.own); content || s.level == noEnvy {
		return content
	}
	rest, good := s.split(a.agent, bundle, 1)
	if s.level == ef1 {
		return within(rest, a.own) || a.owes && within(theirs, a.spared)
	}
	return (within(rest, a.own) || good == 0 && a.owes) && (!a.owes || within(theirs, a.spared))
}

// A grudge is envy beyond what the level allows.
type grudge struct{ agent, other int }

// grudges lists those that the group's members bear or cause, and stops once it has more than most.
func (s *standard) grudges(bundles [][]int, group []int, most int) (found []grudge) {
	if s.level == anyEnvy {
		return nil
	}
	everyone, isMember := basic.Indexes[int](len(bundles)), make([]bool, len(bundles))
	for _, agent := range group {
		isMember[agent] = true
	}
	// Two who have nothing cannot envy each other, and in a crowd those are nearly all pairs.
	hasNothing := func(agent int) bool { return len(bundles[agent]) == 0 }
	owners := slices.DeleteFunc(slices.Clone(everyone), hasNothing)
	for agent, bundle := range bundles {
		stake, others := s.stakeIn(agent, bundle), group
		if isMember[agent] && hasNothing(agent) {
			others = owners
		} else if isMember[agent] {
			others = everyone
		}
		for _, other := range others {
			if other != agent && !s.accepts(stake, other, bundles[other]) {
				if found = append(found, grudge{agent, other}); len(found) > most {
					return found
				}
			}
		}
	}
	return found
}

// meets reports whether an allocation has no more envy than a level allows.
func (s *standard) meets(l level, bundles [][]int) bool {
	strict := *s
	strict.level = l
	return len(strict.grudges(bundles, basic.Indexes[int](len(bundles)), 0)) == 0
}
