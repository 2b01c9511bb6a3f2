package matching

import (
	"iter"
	"slices"

	"example.com/rematch/internal/engine/bitset"
	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// Side is the rows or the columns of a Matching. The slices and sets that its
// methods return are for reading only, and valid until the matching changes.
//
// Its arrays never shrink; the indexes from Count on are vacant.
type Side[T costs.Number] struct {
	id          costs.Side
	other       *Side[T]
	capacitated bool // has capacities
	sideSummary[T]

	dual     []T
	pair     []costs.Edge[T]   // without capacities: the partner, or none
	group    [][]costs.Edge[T] // with capacities: the partners
	capacity []int32
	flags    []flags
	bounds
	pin    []int32 // the partner that each is tied to; shorter than the side if few are
	pinned bitset.Set

	live    bitset.Set
	vacant  bitset.Indexed // includes every index below count that is not live
	spare   bitset.Indexed // live, and able to take another partner
	closed  bitset.Set     // live, with a capacity of 0
	flipped bitset.Indexed // while split: the exceptions to covering
	open    []int32        // includes every open vertex
	maxima  maxima[T]
	visits  int64
	dirty   dirty
}

// sideSummary is the part of a Side that a rollback restores by copying.
type sideSummary[T costs.Number] struct {
	count, occupied, closedCount int
	pinCount                     int
	room                         int64
	rest                         T
	optional                     bool
	split                        bool // the same on both sides
	covering                     bool // while split: true on exactly one side
}

type flags uint8

const (
	stale       flags = 1 << iota // see Matching.SetStale
	postponed                     // see Matching.SetPostponed
	required                      // see Matching.SetRequired
	removed                       // see Side.WasRemoved
	logged                        // the undo log has its dual, bounds, pin, vacancy and cover
	pairsLogged                   // the undo log has this row's pairs
)

func (s *Side[T]) reset(count int) {
	s.sideSummary, s.visits = sideSummary[T]{occupied: count, room: int64(count)}, 0
	s.dual = s.dual[:0]
	s.pair = s.pair[:0]
	s.flags = s.flags[:0]
	s.live = s.live[:0]
	s.open = s.open[:0]
	s.group, s.capacity, s.closed = s.group[:0], s.capacity[:0], s.closed[:0]
	s.bounds, s.pin, s.pinned = bounds{}, s.pin[:0], s.pinned[:0]
	s.vacant.Reset(count)
	s.spare.Reset(count)
	s.flipped.Reset(count)
	s.maxima.forgetAll()
	s.dirty.complete = false
	s.resize(count)
	s.live.Fill(count)
	s.spare.Fill(count)
}

func (s *Side[T]) resize(count int) {
	s.count = count
	s.dual = buffer.Grown(s.dual, count)
	s.flags = buffer.Grown(s.flags, count)
	s.live = buffer.Grown(s.live, bitset.Words(count))
	s.vacant.Grow(count)
	s.spare.Grow(count)
	s.flipped.Grow(count)
	if !s.capacitated {
		s.pair = buffer.Padded(s.pair, count, costs.Edge[T]{To: none})
		return
	}
	s.closed = buffer.Grown(s.closed, bitset.Words(count))
	s.capacity = buffer.Padded(s.capacity, count, 1)
	s.group = buffer.Grown(s.group, count)
	if s.bounded {
		s.minimum = buffer.Padded(s.minimum, count, 0)
	}
}

func (s *Side[T]) clone() Side[T] {
	twin := Side[T]{
		id: s.id, capacitated: s.capacitated, sideSummary: s.sideSummary,
		dual: slices.Clone(s.dual), pair: slices.Clone(s.pair), group: slices.Clone(s.group),
		capacity: slices.Clone(s.capacity), flags: slices.Clone(s.flags),
		live: slices.Clone(s.live), closed: slices.Clone(s.closed), open: slices.Clone(s.open),
		dirty:  dirty{s.dirty.complete, slices.Clone(s.dirty.vertices)},
		vacant: s.vacant.Clone(), spare: s.spare.Clone(), flipped: s.flipped.Clone(),
		bounds: bounds{bounded: s.bounded, minimum: slices.Clone(s.minimum)}, pin: slices.Clone(s.pin), pinned: slices.Clone(s.pinned),
	}
	for v, partners := range twin.group {
		twin.group[v] = slices.Clone(partners)
	}
	return twin
}

func (s *Side[T]) setFlag(v int32, flag flags, on bool) {
	s.flags[v] &^= flag
	if on {
		s.flags[v] |= flag
	}
}

// ID says which side s is.
func (s *Side[T]) ID() costs.Side { return s.id }

// Other is the opposite side.
func (s *Side[T]) Other() *Side[T] { return s.other }

// Count is the number of indexes, vacant ones included.
func (s *Side[T]) Count() int { return s.count }

// Span is the largest Count so far. The undo log may name any index below it.
func (s *Side[T]) Span() int { return len(s.dual) }

// Occupied is the number of indexes in use.
func (s *Side[T]) Occupied() int { return s.occupied }

// Has reports whether an index below Span is in use.
func (s *Side[T]) Has(v int32) bool { return s.live.Has(v) }

// WasRemoved reports whether the open change has removed v. If the index is in use, a newcomer has it.
func (s *Side[T]) WasRemoved(v int32) bool { return s.flags[v]&removed != 0 }

// Vertices yields the indexes in use, and counts towards Matching.Visits.
func (s *Side[T]) Vertices() iter.Seq[int32] {
	s.visits += int64(s.count)
	return s.live.Members()
}

// Vacant is the indexes not in use. It may have members from Count on.
func (s *Side[T]) Vacant() *bitset.Indexed { return &s.vacant }

// HasCapacities reports whether a vertex may have another capacity than 1.
func (s *Side[T]) HasCapacities() bool { return s.capacitated }

// Capacity is the number of partners that v may take.
func (s *Side[T]) Capacity(v int32) int {
	if s.capacitated {
		return int(s.capacity[v])
	}
	return 1
}

// Room is the sum of the capacities in use.
func (s *Side[T]) Room() int64 { return s.room }

// Closed is the vertices with a capacity of 0.
func (s *Side[T]) Closed() bitset.Set { return s.closed }

// AnyClosed reports whether either side has such a vertex.
func (s *Side[T]) AnyClosed() bool { return s.closedCount|s.other.closedCount != 0 }

// HasRoom reports whether v could take another partner.
func (s *Side[T]) HasRoom(v int32) bool { return s.spare.Has(v) }

// WithRoom is the vertices that could.
func (s *Side[T]) WithRoom() bitset.Set { return s.spare.Words() }

// IsFull reports whether none could.
func (s *Side[T]) IsFull() bool { return s.spare.First() == none }

// Partner is that of v on a side without capacities, or None.
func (s *Side[T]) Partner(v int32) int32 { return s.pair[v].To }

// Pairs is that partner, or None, for each index, with the pair's cost.
func (s *Side[T]) Pairs() []costs.Edge[T] { return s.pair[:s.count] }

// Partners is those of v, in no particular order, each with the pair's cost.
func (s *Side[T]) Partners(v int32) []costs.Edge[T] {
	switch {
	case s.capacitated:
		return s.group[v]
	case s.pair[v].To == none:
		return nil
	default:
		return s.pair[v : v+1]
	}
}

// Linked reports whether v is paired with w.
func (s *Side[T]) Linked(v, w int32) bool {
	if s.capacitated {
		return s.other.partnerIndex(w, v) != none
	}
	return s.pair[v].To == w
}

func (s *Side[T]) partnerIndex(v, w int32) int {
	for k, partner := range s.Partners(v) {
		if partner.To == w {
			return k
		}
	}
	return none
}

// Dual is that of v.
func (s *Side[T]) Dual(v int32) T { return s.dual[v] }

// Duals has one for each index.
func (s *Side[T]) Duals() []T { return s.dual[:s.count] }

// FitDual is the highest dual that v may take, given its least reduced cost.
func (s *Side[T]) FitDual(v int32, least T) T {
	switch {
	case least > s.rest && s.MayRest(v) && (!s.bounded || s.minimum[v] == 0):
		return s.rest
	case least == kernel.Inf[T]():
		return 0
	default:
		return least
	}
}
