package fair

import (
	"cmp"
	"slices"
)

// strongestEnvy keeps the strongest of the envious pairs that it is offered. It gathers twice as many
// as it may keep and then drops the weaker half, so that most offers take one comparison.
type strongestEnvy struct {
	most    int
	kept    []weighedEnvy
	weakest *weighedEnvy // of those that the last cut left; nil before the first
}

type weighedEnvy struct {
	Envy
	gap float64 // how much more the other's bundle is worth, for the agent's share
}

// strongerFirst puts envy beyond one item first, then the wider gap, then the lower indexes.
func strongerFirst(a, b weighedEnvy) int {
	return cmp.Or(cmp.Compare(min(a.EndsWithout, 0), min(b.EndsWithout, 0)), cmp.Compare(b.gap, a.gap), comparePairs(a.Envy, b.Envy))
}

func comparePairs(a, b Envy) int { return cmp.Or(a.Agent-b.Agent, a.Other-b.Other) }

// offer takes one agent's envy of a bundle, which all of holders have.
func (s *strongestEnvy) offer(envy Envy, gap float64, holders []int) {
	if s.most <= 0 {
		return
	}
	for _, holder := range holders {
		envy.Other = holder
		next := weighedEnvy{envy, gap}
		if s.weakest != nil && strongerFirst(next, *s.weakest) > 0 {
			return // and the later holders are weaker still
		}
		s.kept = append(s.kept, next)
		if len(s.kept)/2 >= s.most {
			s.cut()
		}
	}
}

func (s *strongestEnvy) cut() {
	slices.SortFunc(s.kept, strongerFirst)
	s.kept = s.kept[:s.most]
	s.weakest = new(s.kept[s.most-1])
}

func (s *strongestEnvy) byAgent() (list []Envy) {
	if len(s.kept) > max(s.most, 0) {
		s.cut()
	}
	for _, envy := range s.kept {
		list = append(list, envy.Envy)
	}
	slices.SortFunc(list, comparePairs)
	return list
}
