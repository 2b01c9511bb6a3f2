package matching_test

import (
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/enginetest"
	"example.com/rematch/internal/engine/matching"
)

type vertex struct {
	live, covered bool
	capacity      int
	dual          int64
	partners      map[int32]int64
}

// model is a matching kept the plain way.
type model struct {
	sides [2][]vertex
	rest  [2]int64
	split bool
}

func (p model) clone() model {
	for id := range p.sides {
		p.sides[id] = slices.Clone(p.sides[id])
		for v := range p.sides[id] {
			p.sides[id][v].partners = maps.Clone(p.sides[id][v].partners)
		}
	}
	return p
}

func start(rng *rand.Rand, size [2]int) (*matching.Matching[int64], model) {
	var p model
	var spec costs.Spec[int64]
	for id, count := range size {
		if p.sides[id] = make([]vertex, count); rng.IntN(2) == 0 {
			spec.Capacity[id] = slices.Repeat([]int{1}, count)
		}
		for v := range count {
			p.sides[id][v] = vertex{live: true, capacity: 1, partners: map[int32]int64{}}
		}
	}
	m := new(matching.Matching[int64])
	m.Init(size, &spec, [2][]int{})
	m.SetFilling(true)
	m.SetRest(m.Side(costs.Rows), true, 0)
	m.SetRest(m.Side(costs.Cols), true, 0)
	return m, p
}

// write makes one random write to both.
func (p *model) write(rng *rand.Rand, m *matching.Matching[int64]) {
	id := costs.Side(rng.IntN(2))
	s, own, other := m.Side(id), p.sides[id], p.sides[id.Other()]
	v, w, number := rng.Int32N(int32(len(own))), rng.Int32N(int32(len(other))), rng.Int64N(2001)-1000
	a, b := &own[v], &other[w]
	_, linked := a.partners[w]
	switch op := rng.IntN(12); {
	case op == 0 || !a.live:
		m.Add(s)
		if lowest := slices.IndexFunc(own, func(x vertex) bool { return !x.live }); lowest < 0 {
			p.sides[id], v = append(own, vertex{}), int32(len(own))
		} else {
			v = int32(lowest)
		}
		m.SetCovered(s, v, false)
		p.sides[id][v] = vertex{live: true, capacity: 1, partners: map[int32]int64{}}
	case op == 1:
		m.Remove(s, v)
		m.Release(s, v)
		for w := range a.partners {
			delete(other[w].partners, v)
		}
		*a = vertex{}
	case op == 2 && s.HasCapacities():
		a.capacity = len(a.partners) + rng.IntN(3)
		m.SetCapacity(s, v, a.capacity)
	case op == 3 && p.split:
		a.covered = !a.covered
		m.SetCovered(s, v, a.covered)
	case op == 4 && p.split:
		p.split = false
		m.Join()
	case op == 4:
		p.split = true
		m.Split(s)
		for id, side := range p.sides {
			for v := range side {
				side[v].covered = costs.Side(id) == s.ID()
			}
		}
	case op == 5:
		p.rest[id] = number
		m.SetRest(s, true, number)
	case op < 8:
		a.dual = number
		m.SetDual(s, v, number)
	case linked:
		delete(a.partners, w)
		delete(b.partners, v)
		m.Unlink(s, v, w)
	case b.live && len(a.partners) < a.capacity && len(b.partners) < b.capacity:
		a.partners[w], b.partners[v] = number, number
		m.Link(s, v, w, number)
	}
}

func (p *model) check(t *testing.T, m *matching.Matching[int64]) {
	t.Helper()
	var total int64
	pairs := 0
	for _, row := range p.sides[costs.Rows] {
		for _, cost := range row.partners {
			total, pairs = total+cost, pairs+1
		}
	}
	if m.CommittedTotal() != total || m.Size() != pairs || m.IsSplit() != p.split {
		t.Fatalf("%d pairs cost %d, want %d and %d", m.Size(), m.CommittedTotal(), pairs, total)
	}
	for id := range p.sides {
		p.checkSide(t, m, m.Side(costs.Side(id)))
	}
}

func (p *model) checkSide(t *testing.T, m *matching.Matching[int64], s *matching.Side[int64]) {
	t.Helper()
	var duals []int64
	var room int64
	firstOpen := int32(costs.None)
	for k, want := range slices.Backward(p.sides[s.ID()]) {
		v := int32(k)
		if s.Has(v) != want.live {
			t.Fatalf("%v %d should be %+v", s.ID(), v, want)
		} else if !want.live {
			continue
		}
		want.covered = want.covered && p.split
		got := vertex{true, p.split && s.IsCovered(v), s.Capacity(v), s.Dual(v), map[int32]int64{}}
		for _, pair := range s.Partners(v) {
			got.partners[pair.To] = pair.Cost
		}
		open := len(want.partners) < want.capacity && (want.covered || want.dual < p.rest[s.ID()])
		if !reflect.DeepEqual(got, want) || s.IsOpen(v) != open {
			t.Fatalf("%v %d is %+v, want %+v, open: %v", s.ID(), v, got, want, open)
		}
		if duals, room = append(duals, want.dual), room+int64(want.capacity); open {
			firstOpen = v
		}
	}
	m.ListOpen(s)
	if s.Count() != len(p.sides[s.ID()]) || s.Occupied() != len(duals) || s.Room() != room || m.NextOpen(s) != firstOpen ||
		len(duals) > 0 && s.HighestDual() != slices.Max(duals) {
		t.Fatalf("the counts, the first open vertex or the highest dual of the %vs differ from %+v", s.ID(), p)
	}
}

func TestChangesAgreeWithAModelAndRollBack(t *testing.T) {
	enginetest.ForSeeds(t, 100, func(t *testing.T, rng *rand.Rand) {
		m, p := start(rng, [2]int{1 + rng.IntN(6), 1 + rng.IntN([]int{6, 130}[rng.IntN(2)])})
		for range 20 {
			before := p.clone()
			m.Begin()
			for range rng.IntN(20) {
				p.write(rng, m)
				m.Side(costs.Cols).HighestDual() // what it remembers must not outlast a write or a rollback
			}
			twin := new(matching.Matching[int64])
			twin.CopyFrom(m)
			twin.Rollback()
			before.check(t, twin)
			if rng.IntN(3) == 0 {
				m.Rollback()
				p = before
			} else {
				m.Tally()
				m.Commit()
			}
			p.check(t, m)
		}
	})
}

func TestTheHighestDualReadsOnlyWhatHasChanged(t *testing.T) {
	const n = 10_000
	rng := rand.New(rand.NewPCG(1, 1))
	m, _ := start(rng, [2]int{n, 1})
	rows, duals := m.Side(costs.Rows), make([]int64, n)
	rows.HighestDual()
	for k := range 300 {
		v := rng.IntN(n)
		if k%3 == 2 {
			v = slices.Index(duals, slices.Max(duals))
		}
		duals[v] = rng.Int64N(1000)
		m.SetDual(rows, int32(v), duals[v])
		visits := m.Visits()
		if got, want := rows.HighestDual(), slices.Max(duals); got != want || m.Visits()-visits > 64 {
			t.Fatalf("got %d after %d visits, want %d", got, m.Visits()-visits, want)
		}
	}
}

func TestRecentringShrinksTheDualsAndKeepsTheSlacks(t *testing.T) {
	m, _ := start(rand.New(rand.NewPCG(1, 1)), [2]int{2, 2})
	rows, cols := m.Sides()
	m.SetRest(rows, false, 0)
	m.SetRest(cols, false, 0)
	for v := range int32(2) {
		m.SetDual(rows, v, 1000+int64(v))
		m.SetDual(cols, v, -990-4*int64(v))
	}
	if shift := m.Recentre(); shift != -992 || !slices.Equal(rows.Duals(), []int64{8, 9}) || !slices.Equal(cols.Duals(), []int64{2, -2}) || m.Peak() != 9 {
		t.Errorf("a shift of %d gave %v and %v, with the peak %d", shift, rows.Duals(), cols.Duals(), m.Peak())
	}
}

func TestTheMagnitudeCountsBothSigns(t *testing.T) {
	m, _ := start(rand.New(rand.NewPCG(1, 1)), [2]int{3, 3})
	for v, cost := range []int64{5, -7, -1} {
		m.Link(m.Side(costs.Rows), int32(v), int32(v), cost)
	}
	m.Tally()
	m.Commit()
	m.Begin()
	m.Unlink(m.Side(costs.Rows), 2, 2)
	m.Link(m.Side(costs.Rows), 2, 2, 20)
	if m.Tally(); m.Total() != 18 || m.Magnitude() != 32 {
		t.Errorf("the total is %d and the magnitude %d", m.Total(), m.Magnitude())
	}
}
