package costs

import (
	"fmt"
	"math"
	"slices"

	"example.com/rematch/internal/kernel"
)

// Shortage proves that no matching follows the rules: some vertices of one side
// need more partners than all those that they may take can give.
type Shortage struct { //nolint:errname // it is a proof first
	Side                Side
	Competing, Partners []int

	// The rest is set where there are minimums, groups or pins.
	Wanted, Offered int
	Own             bool     // what falls short is the competing vertices' own capacity, or their group's
	Groups          [2][]int // by side: those that hold the offer down
	Pins            []Cell
}

func (s *Shortage) Error() string {
	return fmt.Sprintf("%d vertices compete for %d partners", len(s.Competing), len(s.Partners))
}

// CapacityOf is that of one vertex, small enough to add up.
func (spec *Spec[T]) CapacityOf(s Side, v int) int {
	if spec.Capacity[s] == nil {
		return 1
	}
	return min(spec.Capacity[s][v], math.MaxInt32)
}

// Needs returns the fewest partners that each vertex may have by the mode, its minimum and
// its pins, and the number of those pins. vacant lists the indexes that have no room.
func (spec *Spec[T]) Needs(size [2]int, vacant [2][]int) (needs, pins [2][]int) {
	var room [2]int64
	for s := range size {
		needs[s], pins[s] = make([]int, size[s]), make([]int, size[s])
		for v := range size[s] {
			needs[s][v] = spec.CapacityOf(Side(s), v)
		}
		for _, v := range vacant[s] {
			needs[s][v] = 0
		}
		for _, capacity := range needs[s] {
			room[s] += int64(capacity)
		}
	}
	for _, pin := range spec.Pins {
		pins[Rows][pin.Row]++
		pins[Cols][pin.Col]++
	}
	for s := range size {
		if spec.Mode != All || room[s] > room[1-s] {
			clear(needs[s])
		}
		for v := range size[s] {
			needs[s][v] = max(needs[s][v], pins[s][v])
			if spec.Minimum[s] != nil {
				needs[s][v] = max(needs[s][v], min(spec.Minimum[s][v], math.MaxInt32))
			}
		}
	}
	return needs, pins
}

// Collision finds rules that contradict one another whatever the other pairs are.
func (spec *Spec[T]) Collision(p Source[T], vacant [2][]int) *Shortage {
	for _, pin := range spec.Pins {
		if cost := p.At(pin.Row, pin.Col); cost >= kernel.Never[T]() || spec.Maximize && cost <= -kernel.Never[T]() {
			return &Shortage{Side: Rows, Competing: []int{int(pin.Row)}, Wanted: 1, Pins: []Cell{pin}}
		}
	}
	needs, _ := spec.Needs(p.Size(), vacant)
	for _, s := range []Side{Rows, Cols} {
		for v, need := range needs[s] {
			if capacity := spec.CapacityOf(s, v); need > capacity {
				return spec.withPins(&Shortage{Side: s, Competing: []int{v}, Wanted: need, Offered: capacity, Own: true})
			}
		}
		for k, group := range spec.Groups[s] {
			shortage := &Shortage{Side: s, Offered: group.Capacity, Own: true}
			for _, v := range slices.Sorted(slices.Values(group.Members)) {
				if needs[s][v] > 0 {
					shortage.Competing = append(shortage.Competing, v)
					shortage.Wanted += needs[s][v]
				}
			}
			shortage.Groups[s] = []int{k}
			if shortage.Wanted > shortage.Offered {
				return spec.withPins(shortage)
			}
		}
	}
	return nil
}

// withPins adds the pins that touch a shortage.
func (spec *Spec[T]) withPins(s *Shortage) *Shortage {
	for _, pin := range spec.Pins {
		v, w := s.Side.Cell(pin.Row, pin.Col)
		_, competes := slices.BinarySearch(s.Competing, int(v))
		if _, isPartner := slices.BinarySearch(s.Partners, int(w)); competes || isPartner {
			s.Pins = append(s.Pins, pin)
		}
	}
	return s
}

// Shortfall counts what some vertices, ascending, need and what they can be given.
func (spec *Spec[T]) Shortfall(p Source[T], vacant [2][]int, side Side, competing []int) *Shortage {
	if s := spec.Collision(p, vacant); s != nil {
		return s
	}
	s, far := &Shortage{Side: side, Competing: competing}, side.Other()
	needs, pins := spec.Needs(p.Size(), vacant)
	pinned := NewCells(spec.Pins)
	held, free := make([]int, p.Size()[far]), make([]int, p.Size()[far]) // pinned and other edges to the competing
	var scratch Scratch[T]
	for _, v := range competing {
		s.Wanted += needs[side][v]
		for w, cost := range LineOf(p, side, int32(v), &scratch).All {
			if pinned.Has(side.Cell(int32(v), w)) {
				held[w]++
			} else if pins[side][v] < spec.CapacityOf(side, v) && (!spec.Maximize || cost > -kernel.Never[T]()) {
				free[w]++
			}
		}
	}
	offers := make([]int, len(held))
	for w := range offers {
		offers[w] = held[w] + max(min(free[w], spec.CapacityOf(far, w)-pins[far][w]), 0)
		s.Offered += offers[w]
		if held[w]+free[w] > 0 {
			s.Partners = append(s.Partners, w)
		}
	}
	for k, group := range spec.Groups[far] {
		offered, room := 0, group.Capacity
		for _, w := range group.Members {
			offered += offers[w]
			room -= max(pins[far][w]-held[w], needs[far][w]-offers[w])
		}
		if room < offered {
			s.Offered = s.Offered - offered + room
			s.Groups[far] = append(s.Groups[far], k)
		}
	}
	return spec.withPins(s)
}
