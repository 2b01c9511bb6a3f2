package state

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/job"
)

// ledger applies a log to a snapshot by bookkeeping alone. The pairs come from the stored moves
// and no solver runs, so they cannot depend on how a release breaks ties.
//
// Costs are not copied into a matrix. Each edit has a time, and a pair's cost is that of the
// latest among its row's list, its column's list and its own entry. The snapshot has time 0.
type ledger struct {
	base   *board.Snapshot
	sides  [2]ledgerSide
	single map[board.Pair]timedCost // by slot
	pairs  map[board.Pair]bool      // by slot
	pins   map[board.Pair]int       // by slot: when each was made
	time   int
}

// ledgerSide gives each name that was ever used a slot. Those of the snapshot come first.
type ledgerSide struct {
	slots   map[string]int
	members []ledgerMember
	order   []int // slots in order of creation, and gone for those since removed
	holes   int   // how many are gone

	newCapacity, newMinimum int
}

const gone = -1

type ledgerMember struct {
	name              string
	position          int // in order, or gone
	capacity, minimum int
	bornAt            int

	setAt    int // when its costs were last replaced or removed
	partners []int
	costs    []board.Cost
	point    []float64
}

type timedCost struct {
	cost board.Cost
	time int
}

// replay returns base as it is after the changes in log.
func replay(base *board.Snapshot, log []byte) (*board.Snapshot, error) {
	if len(log) == 0 {
		return base, nil
	}
	l := newLedger(base)
	s := &board.Snapshot{Problem: &job.Problem{Flags: base.Problem.Flags}, Seq: base.Seq}
	for d := (&decoder{data: log}); len(d.data) > 0; {
		change := d.change()
		s.Seq, s.Floats = s.Seq+1, change.Floats
		if err := cmp.Or(d.err, l.apply(change)); err != nil {
			return nil, fmt.Errorf("change %d: %w", s.Seq, err)
		}
	}
	return s, l.fill(s)
}

func newLedger(base *board.Snapshot) *ledger {
	l := &ledger{base: base, single: map[board.Pair]timedCost{}, pairs: map[board.Pair]bool{}, pins: map[board.Pair]int{}}
	for side, counts := range base.Problem.Flags.Sides() {
		s, list := &l.sides[side], base.Problem.Side(side).Names
		s.slots = make(map[string]int, len(list))
		for slot, name := range list {
			s.slots[name] = slot
			s.members = append(s.members, ledgerMember{name: name, position: slot})
			s.order = append(s.order, slot)
			if points := base.Problem.Points(); points != nil {
				s.members[slot].point = points.At(side, slot)
			}
			s.members[slot].capacity, s.members[slot].minimum = counts.Capacity.Of(slot), counts.MinimumOf(slot)
		}
		s.newCapacity, _ = listCounts(counts.Capacity, 0)
		s.newMinimum, _ = listCounts(counts.Minimum, 0)
	}
	for _, pair := range base.Pairs {
		l.pairs[pair] = true
	}
	for _, pin := range base.Problem.Flags.Pin {
		l.pins[board.Pair{Row: pin[0], Col: pin[1]}] = 0
	}
	return l
}

func (l *ledger) apply(c Change) error {
	for _, edit := range c.Edits {
		if err := l.edit(edit); err != nil {
			return err
		}
	}
	for _, m := range c.Moves {
		if err := cmp.Or(l.setPair(m.Row, m.From, false), l.setPair(m.Row, m.To, true)); err != nil {
			return err
		}
	}
	return nil
}

func (l *ledger) setPair(rowName, colName string, matched bool) error {
	if colName == "" {
		return nil
	}
	row, rowKnown := l.sides[board.Rows].slots[rowName]
	col, colKnown := l.sides[board.Cols].slots[colName]
	pair := board.Pair{Row: row, Col: col}
	switch {
	case !rowKnown || !colKnown || l.pairs[pair] == matched:
		return fmt.Errorf("the move of %q does not fit the pairs before it", rowName)
	case matched:
		l.pairs[pair] = true
	default:
		delete(l.pairs, pair)
	}
	return nil
}

func (l *ledger) edit(e board.Edit) error {
	l.time++
	own := &l.sides[e.Side]
	slot, present := own.find(e.Name)
	if !present && !e.Creates() {
		return fmt.Errorf("there is no %s %q", e.Side, e.Name)
	} else if !present {
		slot = own.create(ledgerMember{name: e.Name, capacity: own.newCapacity, minimum: own.newMinimum, bornAt: l.time})
	}
	partners, err := l.partnersOf(e)
	if err != nil {
		return err
	}
	m := &own.members[slot]
	switch e.Op {
	case board.SetCost, board.Pin, board.Unpin:
		if len(partners) != 1 || e.Side != board.Rows {
			return errMalformed
		}
		switch pair := (board.Pair{Row: slot, Col: partners[0]}); e.Op {
		case board.SetCost:
			l.single[pair] = timedCost{e.Costs[0], l.time}
		case board.Pin:
			l.pins[pair] = l.time
		default:
			delete(l.pins, pair)
		}
	case board.SetCapacity:
		m.capacity = e.Capacity
	case board.Remove:
		own.order[m.position] = gone
		own.holes++
		*m = ledgerMember{name: m.name, position: gone, setAt: l.time}
	default:
		m.setAt, m.partners, m.costs, m.point = l.time, partners, e.Costs, e.At
	}
	return nil
}

// partnersOf returns the slot that each of an edit's costs is for.
func (l *ledger) partnersOf(e board.Edit) ([]int, error) {
	other := &l.sides[e.Side.Other()]
	var slots []int
	if e.Op == board.SetInOrder {
		other.closeHoles()
		slots = slices.Clone(other.order)
	}
	for _, name := range e.Partners {
		slot, present := other.find(name)
		if !present {
			return nil, fmt.Errorf("there is no %s %q", e.Side.Other(), name)
		}
		slots = append(slots, slot)
	}
	if len(slots) != len(e.Costs) && e.Op != board.Pin && e.Op != board.Unpin {
		return nil, errMalformed
	}
	return slots, nil
}

func (s *ledgerSide) find(name string) (slot int, present bool) {
	slot, known := s.slots[name]
	return slot, known && s.members[slot].position != gone
}

func (s *ledgerSide) create(m ledgerMember) (slot int) {
	slot, known := s.slots[m.name]
	if !known {
		slot = len(s.members)
		s.slots[m.name] = slot
		s.members = append(s.members, ledgerMember{})
	}
	m.position = len(s.order)
	s.members[slot] = m
	s.order = append(s.order, slot)
	return slot
}

func (s *ledgerSide) closeHoles() {
	if s.holes == 0 {
		return
	}
	s.order, s.holes = slices.DeleteFunc(s.order, func(slot int) bool { return slot == gone }), 0
	for position, slot := range s.order {
		s.members[slot].position = position
	}
}

// fill gives s the names, capacities, pairs and costs that the ledger has come to.
func (l *ledger) fill(s *board.Snapshot) error {
	for side := range l.sides {
		own := &l.sides[side]
		own.closeHoles()
		members := s.Problem.Side(side)
		capacity, minimum := &job.Capacity{All: own.newCapacity}, &job.Capacity{All: own.newMinimum}
		for _, slot := range own.order {
			m := own.members[slot]
			members.Names = append(members.Names, m.name)
			capacity.Each, minimum.Each = append(capacity.Each, m.capacity), append(minimum.Each, m.minimum)
		}
		if s.Problem.Flags.Sides()[side].Capacity != nil {
			s.Problem.Flags.SetCounts(side, capacity, minimum)
		}
	}
	for pair := range l.pairs {
		row, col := l.sides[board.Rows].members[pair.Row], l.sides[board.Cols].members[pair.Col]
		if row.position == gone || col.position == gone {
			return fmt.Errorf("%q and %q are paired though one was removed", row.name, col.name)
		}
		s.Pairs = append(s.Pairs, board.Pair{Row: row.position, Col: col.position})
	}
	var pins [][2]int
	for pin, madeAt := range l.pins { // a removal ends a pin, even if the name comes back
		row, col := l.sides[board.Rows].members[pin.Row], l.sides[board.Cols].members[pin.Col]
		if row.position != gone && col.position != gone && madeAt >= max(row.bornAt, col.bornAt) {
			pins = append(pins, [2]int{row.position, col.position})
		}
	}
	slices.SortFunc(s.Pairs, board.ComparePairs)
	job.SortPairs(pins)
	s.Problem.Flags.Pin, s.Cells = pins, l.cells
	return l.fillPoints(s)
}

func (l *ledger) fillPoints(s *board.Snapshot) error {
	base := l.base.Problem.Points()
	if base == nil {
		return nil
	}
	points := &job.Points{Space: base.Space, Dims: base.Dims}
	s.Problem.Floats = &job.Numbers[float64]{Points: points}
	for side, own := range l.sides {
		for _, slot := range own.order {
			point := own.members[slot].point
			if len(points.Coordinates[board.Rows])+len(points.Coordinates[board.Cols]) == 0 {
				points.Dims = len(point) // an empty board takes any number
			}
			if len(point) == 0 || len(point) != points.Dims {
				return errMalformed
			}
			points.Coordinates[side] = append(points.Coordinates[side], point...)
		}
	}
	if !s.Floats {
		return errMalformed
	}
	return nil
}

// cells yields the costs that no later edit has replaced, by position.
func (l *ledger) cells(yield func(board.Cell) bool) {
	for pair, c := range l.everyCost {
		row, col := &l.sides[board.Rows].members[pair.Row], &l.sides[board.Cols].members[pair.Col]
		if !c.cost.Allowed() || c.time < row.setAt || c.time < col.setAt || c.time < l.single[pair].time {
			continue
		}
		if !yield(board.Cell{Row: row.position, Col: col.position, Cost: c.cost}) {
			return
		}
	}
}

// everyCost yields the costs of the snapshot, of each member's last list and of single edits, by slot.
func (l *ledger) everyCost(yield func(board.Pair, timedCost) bool) {
	for cell := range l.base.Cells {
		if !yield(board.Pair{Row: cell.Row, Col: cell.Col}, timedCost{cell.Cost, 0}) {
			return
		}
	}
	for side := range l.sides {
		for slot, m := range l.sides[side].members {
			for i, partner := range m.partners {
				pair := board.Pair{Row: slot, Col: partner}
				if board.Side(side) == board.Cols {
					pair = board.Pair{Row: partner, Col: slot}
				}
				if !yield(pair, timedCost{m.costs[i], m.setAt}) {
					return
				}
			}
		}
	}
	maps.All(l.single)(yield)
}
