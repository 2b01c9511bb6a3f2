package matching

import (
	"slices"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// Minimums and groups refine the edge from a vertex to the dummy. A side that has
// them, and capacities, is bounded. Its nodes are its vertices and, numbered on from
// Count, its groups. Each node hangs from its group or else from the dummy, and its
// level is the dual of that group or else the rest level.
//
// A node that is not open has a dual at its level, or below if it is full, or above if
// it is at its minimum. A member of a group is open only while below its minimum, and
// until then the group keeps those places for it.

// bounds is the part of a Side that holds them. A side with groups takes no changes.
type bounds struct {
	bounded   bool
	demanding bool // without capacities: some vertex has a minimum
	minimum   []int32
	groupOf   []int32 // a node, or none; empty without groups
	groups    []group
	// squares, if not empty, charges each vertex the square of its partners plus this number.
	squares []int
}

type group struct {
	members                 []int32
	minimum, capacity, load int
}

func (s *Side[T]) initBounds(spec *costs.Spec[T]) {
	minimum, groups := spec.Minimum[s.id], spec.Groups[s.id]
	s.bounded = s.capacitated && (minimum != nil || len(groups) > 0 || spec.Squares[s.id] != nil)
	if !s.bounded {
		s.demanding = minimum != nil
		for v, n := range minimum {
			s.setFlag(int32(v), required, n > 0)
		}
		return
	}
	s.minimum, s.squares = make([]int32, s.count), spec.Squares[s.id]
	for v, n := range minimum {
		s.minimum[v] = clampCapacity(n)
	}
	if len(groups) == 0 {
		return
	}
	s.groupOf = slices.Repeat([]int32{none}, s.count)
	s.dual = buffer.Grown(s.dual, s.count+len(groups))
	s.flags = buffer.Grown(s.flags, s.count+len(groups))
	for k, given := range groups {
		g := group{minimum: given.Minimum, capacity: given.Capacity}
		for _, v := range given.Members {
			s.groupOf[v] = int32(s.count + k)
			g.members = append(g.members, int32(v))
			g.load += int(s.minimum[v])
		}
		s.groups = append(s.groups, g)
	}
}

// IsBounded reports whether s has capacities, and minimums, groups or squares.
func (s *Side[T]) IsBounded() bool { return s.bounded }

// HasMinimums reports whether any vertex may have one, be it only by a pin.
func (s *Side[T]) HasMinimums() bool { return s.bounded || s.demanding || s.pinCount > 0 }

// HasPlainDummy reports whether every vertex hangs from the dummy at no charge.
func (s *Side[T]) HasPlainDummy() bool { return len(s.groups) == 0 && s.squares == nil }

// Nodes is the number of vertices and groups.
func (s *Side[T]) Nodes() int { return s.count + len(s.groups) }

// IsGroup tells the two kinds of node apart.
func (s *Side[T]) IsGroup(node int32) bool { return len(s.groups) > 0 && int(node) >= s.count }

// Members is those of a group.
func (s *Side[T]) Members(node int32) []int32 { return s.groups[int(node)-s.count].members }

// GroupOf is the group that a node hangs from, or None.
func (s *Side[T]) GroupOf(node int32) int32 {
	if int(node) < len(s.groupOf) {
		return s.groupOf[node]
	}
	return none
}

// Minimum is the fewest partners that v may have.
func (s *Side[T]) Minimum(v int32) int {
	if s.bounded {
		return int(s.minimum[v])
	}
	if s.flags[v]&required != 0 {
		return 1
	}
	return 0
}

// fill returns the partners that a node of a bounded side has, must have and may have.
func (s *Side[T]) fill(node int32) (load, minimum, capacity int) {
	if int(node) >= s.count && len(s.groups) > 0 {
		g := &s.groups[int(node)-s.count]
		return g.load, g.minimum, g.capacity
	}
	return len(s.group[node]), int(s.minimum[node]), int(s.capacity[node])
}

// level is the dual at which the n-th partner of a node costs it nothing.
func (s *Side[T]) level(node int32, n int) T {
	level := s.rest
	if g := s.GroupOf(node); g != none {
		level = s.dual[g]
	}
	if int(node) < len(s.squares) {
		level -= T(2*(s.squares[node]+n) - 1)
	}
	return level
}

// restsAtDummy reports whether a node's level is the rest level.
func (s *Side[T]) restsAtDummy(node int32) bool {
	return s.MayRest(node) && s.GroupOf(node) == none && int(node) >= len(s.squares)
}

func (s *Side[T]) isBoundedOpen(node int32) bool {
	load, minimum, capacity := s.fill(node)
	if load >= capacity || !s.IsGroup(node) && !s.live.Has(node) {
		return false
	}
	return load < minimum || !s.MayRest(node) || s.dual[node] < s.rest && s.restsAtDummy(node)
}

// SlackToGain is the length of the step that gives a node one more place, or Inf.
func (s *Side[T]) SlackToGain(node int32) T {
	load, minimum, capacity := s.fill(node)
	load = max(load, minimum)
	if load >= capacity {
		return kernel.Inf[T]()
	}
	return max(s.dual[node]-s.level(node, load+1), 0)
}

// SlackToShed is the length of the step that takes a place from a node, or Inf. The
// source of a search gives up a place that it has not filled.
func (s *Side[T]) SlackToShed(node int32, isSource bool) T {
	load, minimum, _ := s.fill(node)
	if isSource {
		load++
	}
	if load <= minimum || !s.MayRest(node) {
		return kernel.Inf[T]()
	}
	return max(s.level(node, load)-s.dual[node], 0)
}

// Welcomes reports whether v can take a partner with no change of duals.
func (s *Side[T]) Welcomes(v int32) bool {
	if !s.bounded {
		return s.HasRoom(v)
	}
	for node := v; node != none; node = s.GroupOf(node) {
		if s.isBoundedOpen(node) {
			return true
		} else if s.SlackToGain(node) > 0 {
			return false
		}
	}
	return true
}

// MostPartners is the capacity of v, or its minimum if its dual is above the rest level.
func (s *Side[T]) MostPartners(v int32) int {
	if s.bounded && s.dual[v] > s.rest && s.MayRest(v) {
		return min(s.Minimum(v), s.Capacity(v))
	}
	return s.Capacity(v)
}

// SetMinimum is for a vertex of a side with capacities. The caller opens it, or ends
// the pairs beyond MostPartners.
func (m *Matching[T]) SetMinimum(s *Side[T], v int32, minimum int) {
	m.logVertex(s, v)
	s.bounded = true
	s.minimum = buffer.Padded(s.minimum, len(s.dual), 0)
	s.minimum[v] = clampCapacity(minimum)
}

// Snap moves the dual of a node to the rest level, where only rounding has left it on the wrong side.
func (m *Matching[T]) Snap(s *Side[T], node int32, wasOpen bool) {
	load, minimum, capacity := s.fill(node)
	if dual := s.dual[node]; s.restsAtDummy(node) && (dual > s.rest && load > minimum || dual < s.rest && load < capacity && !wasOpen) {
		m.SetDual(s, node, s.rest)
	}
}

// LevelGroups gives each group the highest dual that its members allow. They have no partners yet.
func (m *Matching[T]) LevelGroups(s *Side[T]) {
	for k, g := range s.groups {
		level := s.rest
		for _, v := range g.members {
			if s.minimum[v] < s.capacity[v] {
				level = min(level, s.dual[v])
			}
		}
		m.SetDual(s, int32(s.count+k), level)
	}
}

// countInGroup follows a change of the partners of v from or to so many, whichever is more.
func (s *Side[T]) countInGroup(v int32, partners, step int) {
	if g := s.GroupOf(v); g != none && partners > int(s.minimum[v]) {
		s.groups[int(g)-s.count].load += step
	}
}

// Minimums is costs.Spec.Minimum as it now stands, with each pin counted or not.
func (m *Matching[T]) Minimums(withPins bool) (minimum [2][]int) {
	for id := range m.sides {
		s := &m.sides[id]
		for v := range int32(s.count) {
			if n := s.Minimum(v); n > 0 && (withPins || s.PinOf(v) == none) {
				minimum[id] = buffer.Padded(minimum[id], s.count, 0)
				minimum[id][v] = n
			}
		}
	}
	return minimum
}

// Groups is costs.Spec.Groups.
func (m *Matching[T]) Groups() (groups [2][]costs.Group) {
	for id := range m.sides {
		for _, g := range m.sides[id].groups {
			given := costs.Group{Minimum: g.minimum, Capacity: g.capacity}
			for _, v := range g.members {
				given.Members = append(given.Members, int(v))
			}
			groups[id] = append(groups[id], given)
		}
	}
	return groups
}
