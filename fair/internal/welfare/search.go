package welfare

import (
	"cmp"
	"math"
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// search is a depth-first branch and bound (Land and Doig, 1960) over the ways to give some items to
// a group of agents, who keep whatever else they have.
//
// A member is an agent's place in the group. The items are given in a fixed order, the dearest first,
// and an item's depth is its place in that order. A node has given the items before some depth, and
// has a branch for each member who might get the next. A branch is cut if a bound shows that nothing
// below it can beat the floor, the welfare of the best division so far. Welfare is counted from
// that of the division at the start.
type search struct {
	*optimizer
	aim    aim
	group  []int
	items  []int
	kept   [][]int   // by member
	before []float64 // by member: the value at the start
	twin   []int     // by member: the last earlier one with the same values and share, or -1

	// By depth, then by member.
	worth      [][]float64
	goodsLeft  [][]float64 // the positive values from this depth on, added up
	choresLeft [][]float64 // likewise the sizes of the negative ones
	branches   [][]branch

	own    []float64 // by member
	held   []int     // by member: how many items
	choice []int     // by depth: the member

	bound    bound
	envy     *envyBound // nil if any envy will do
	visited  stateSet
	floor    float64 // the welfare to beat
	rounding float64 // a gain that is no gain
	allowed  int     // violations that may be left with agents outside the group
	gained   bool    // it has found less envy, or more welfare with none beyond the level
}

// A bound says how much welfare there can be at most, once the items from a depth on are given too.
type bound interface {
	at(depth int) float64
	// tighten spends work on a better bound below the present node, and returns how to undo that.
	tighten(depth int) (undo func())
}

type branch struct {
	member int
	bound  float64
}

func newSearch(o *optimizer, group, items []int, a aim) *search {
	if o.barred != nil {
		items = slices.DeleteFunc(items, func(item int) bool { return !o.canChangeHands(item, group) })
	}
	s := &search{optimizer: o, aim: a, group: group, items: items, choice: make([]int, len(items))}
	for _, agent := range group {
		kept := slices.DeleteFunc(slices.Clone(o.bundles[agent]), func(item int) bool { return slices.Contains(items, item) })
		s.kept = append(s.kept, kept)
		s.held = append(s.held, len(kept))
		s.own = append(s.own, basic.Sum(o.values[agent], kept))
		s.before = append(s.before, basic.Sum(o.values[agent], o.bundles[agent]))
	}
	s.rounding = o.rounding(s.before)
	s.floor = s.rounding
	violations := len(o.violations(o.bundles, group, math.MaxInt))
	if violations > 0 {
		s.floor = -s.rounding
		if a == anyLoss {
			s.floor = math.Inf(-1)
		}
		if len(group) < len(o.values) {
			s.allowed = violations
		}
	}
	s.sortItems()
	s.tabulate()
	if o.level != anyEnvy {
		s.envy = newEnvyBound(s)
	}
	if o.chores {
		s.bound = newTotalBound(s)
	} else {
		s.bound = newNashBound(s)
	}
	return s
}

// canChangeHands reports whether more than one of a group may have an item. If not, its holder keeps it.
func (c *criteria) canChangeHands(item int, group []int) bool {
	mayHave := func(agent int) bool { return !c.barred.Has(agent, item) }
	first := slices.IndexFunc(group, mayHave)
	return slices.ContainsFunc(group[first+1:], mayHave)
}

func (s *search) mayGive(depth, member int) bool {
	return !s.barred.Has(s.group[member], s.items[depth])
}

// sortItems puts first the items that can make the most difference, and equal items side by side.
func (s *search) sortItems() {
	sizes := make(map[int]float64, len(s.items))
	for member, agent := range s.group {
		if unit := s.unit(agent, s.before[member]); unit > 0 {
			for _, item := range s.items {
				sizes[item] = max(sizes[item], math.Abs(s.values[agent][item])/unit)
			}
		}
	}
	slices.SortStableFunc(s.items, func(a, b int) int {
		order := cmp.Compare(sizes[b], sizes[a])
		for _, agent := range s.group {
			order = cmp.Or(order, cmp.Compare(s.values[agent][b], s.values[agent][a]))
		}
		return order
	})
}

func (s *search) tabulate() {
	members, items := len(s.group), len(s.items)
	s.work -= tabulateWork * members * items
	s.worth, s.branches = basic.NewRows[float64](items, members), basic.NewRows[branch](items, members)
	s.goodsLeft, s.choresLeft = basic.NewRows[float64](items+1, members), basic.NewRows[float64](items+1, members)
	s.twin = slices.Repeat([]int{-1}, members)
	for member, agent := range s.group {
		for depth, item := range slices.Backward(s.items) {
			value := s.values[agent][item]
			s.worth[depth][member] = value
			s.goodsLeft[depth][member] = s.goodsLeft[depth+1][member] + max(value, 0)
			s.choresLeft[depth][member] = s.choresLeft[depth+1][member] + max(-value, 0)
		}
		for earlier, other := range s.group[:member] {
			if s.shares[agent] == s.shares[other] && s.counts(member) == s.counts(earlier) && s.restrictedAlike(agent, other) &&
				!slices.ContainsFunc(s.worth, func(row []float64) bool { return row[member] != row[earlier] }) {
				s.twin[member] = earlier
			}
		}
	}
}

// restrictedAlike reports whether the barred pairs leave two agents interchangeable. For that they must
// also agree on the items that cannot change hands, which the search does not tabulate.
func (c *criteria) restrictedAlike(a, b int) bool {
	return c.barred == nil || slices.Equal(c.barred[a], c.barred[b]) && slices.Equal(c.values[a], c.values[b])
}

// repeatsItem reports whether the item at a depth is just like the one before it.
func (s *search) repeatsItem(depth int) bool {
	if depth == 0 || !slices.Equal(s.worth[depth], s.worth[depth-1]) {
		return false
	}
	for member := range s.group {
		if s.mayGive(depth, member) != s.mayGive(depth-1, member) {
			return false
		}
	}
	return true
}

// counts reports whether a member's value is part of the welfare.
func (s *search) counts(member int) bool { return s.chores || s.before[member] > 0 }

// run leaves the best division that it finds with the optimizer, and reports whether it finished.
func (s *search) run() bool {
	s.descend(0)
	return s.work > 0
}

// tightenAfter is the work below a node, for each value left to give, that pays for a better bound.
const tightenAfter = 1 << 10

func (s *search) descend(depth int) {
	if s.envy != nil && !s.envy.possible(depth) {
		return
	}
	if depth == len(s.items) {
		s.consider()
		return
	}
	// Without envy to mind, all that matters of the items given is the members' values.
	if s.envy == nil {
		isNew := s.visited.add(depth, s.own)
		if !isNew {
			return
		}
	}
	tightenAt, tightened := s.work-tightenAfter*len(s.group)*(len(s.items)-depth), false
	for _, b := range s.branchesAt(depth) {
		if b.bound <= s.floor || s.work <= 0 {
			return
		}
		if s.work < tightenAt && !tightened {
			tightened = true
			undo := s.bound.tighten(depth)
			defer undo()
			if s.ctx.Err() != nil {
				s.work = 0
			}
		}
		had := s.own[b.member]
		s.own[b.member] += s.worth[depth][b.member]
		if !tightened || s.bound.at(depth+1) > s.floor {
			s.give(depth, b.member)
		}
		s.own[b.member] = had
	}
}

func (s *search) give(depth, member int) {
	s.choice[depth] = member
	s.held[member]++
	if s.envy != nil {
		s.envy.give(depth, member)
		defer s.envy.takeBack(depth, member)
	}
	s.descend(depth + 1)
	s.held[member]--
}

// branchesAt returns the members who are worth giving an item to, the most promising first.
func (s *search) branchesAt(depth int) []branch {
	branches, worth := s.branches[depth][:0], s.worth[depth]
	first, last := 0, len(worth)
	wantedOnly := s.envy == nil && slices.Max(worth) > 0
	if s.envy == nil && !wantedOnly {
		last = 1
	} else if s.envy != nil && s.repeatsItem(depth) {
		first = s.choice[depth-1] // the order of equal items makes no difference
	}
	for member := first; member < last; member++ {
		if wantedOnly && worth[member] == 0 || !s.mayGive(depth, member) || s.isSymmetric(member) {
			continue
		}
		had := s.own[member]
		s.own[member] += worth[member]
		bound := s.bound.at(depth + 1)
		s.own[member] = had
		if bound > s.floor {
			at := len(branches)
			for at > 0 && branches[at-1].bound < bound {
				at--
			}
			branches = slices.Insert(branches, at, branch{member, bound})
		}
	}
	return branches
}

// isSymmetric reports whether giving to a member is the same as giving to an earlier one.
func (s *search) isSymmetric(member int) bool {
	for twin := s.twin[member]; twin >= 0; twin = s.twin[twin] {
		if s.own[twin] == s.own[member] && (s.envy == nil || s.held[twin]+s.held[member] == 0) {
			return true
		}
	}
	return false
}

// consider takes the division that the choices make, if it is better and keeps to the level.
func (s *search) consider() {
	welfare := 0.0
	for member, agent := range s.group {
		welfare += s.gain(agent, s.before[member], s.own[member])
	}
	s.work -= logWork * len(s.group)
	if welfare <= s.floor {
		return
	}
	bundles := slices.Clone(s.bundles)
	for member, agent := range s.group {
		bundles[agent] = slices.Clone(s.kept[member])
	}
	for depth, member := range s.choice {
		bundles[s.group[member]] = append(bundles[s.group[member]], s.items[depth])
	}
	s.work -= copyWork * (len(bundles) + len(s.items))
	violations := len(s.violations(bundles, s.group, s.allowed))
	if violations > s.allowed {
		return
	}
	s.gained = s.gained || violations < s.allowed || violations == 0
	s.bundles, s.allowed, s.floor = bundles, violations, welfare+s.rounding
	if s.aim == noLoss {
		s.floor = math.Inf(1)
	}
}
