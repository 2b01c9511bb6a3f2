package bridge

import (
	"fmt"
	"slices"
	"unsafe"

	"example.com/rematch/assign"
	"example.com/rematch/internal/input"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/names"
)

// memory is the caller's buffers. They are read in place.
type memory []unsafe.Pointer

// array is a buffer of float64 or int64.
type array struct {
	Buffer, Length int
	Floats         bool
}

func view[T job.Number](m memory, a array) []T { return unsafe.Slice((*T)(m[a.Buffer]), a.Length) }

// table is a matrix of costs or values.
type table struct {
	Shape  [2]int
	Names  [2][]string // nil for a side that has none
	Cells  array       // by row, or one for each edge
	Places *[2]array   // the rows and the columns of the edges; nil if dense
}

// side is the members of one side, under the names that Python knows them by.
type side struct {
	noun  string
	names []string
	named bool
	index *names.Index // made when first needed
}

// indexNames names members as Python counts them, from "0".
func indexNames(n int) []string { return append([]string{"0"}, names.Positions(n)...)[:n] }

func (t *table) sides(nouns ...string) (sides [2]*side, err error) {
	if err := input.DefaultLimits().CheckSides(t.Shape[0], t.Shape[1]); err != nil {
		return sides, err
	}
	for k, given := range t.Names {
		sides[k], err = newSide(nouns[k], given, t.Shape[k])
		if err != nil {
			return sides, err
		}
	}
	return sides, nil
}

func newSide(noun string, given []string, count int) (*side, error) {
	if given == nil {
		return &side{noun: noun, names: indexNames(count)}, nil
	}
	s := &side{noun: noun, names: given, named: true, index: new(names.Index)}
	for at, name := range given {
		s.names[at] = names.Trim(name)
		if s.names[at] == "" {
			return nil, fmt.Errorf("%s %d has an empty name", noun, at)
		}
		if first, added := s.index.Add(name, at); !added {
			return nil, fmt.Errorf("%ss %d and %d have the same name, %q", noun, first, at, name)
		}
	}
	return s, nil
}

func (s *side) find(name string) (int, error) {
	if s.index == nil {
		s.index = names.NewIndex(s.names)
	}
	at, found := s.index.Find(name)
	if !found {
		return 0, fmt.Errorf("unknown %s %q", s.noun, name)
	}
	return at, nil
}

func problemOf(sides [2]*side) *job.Problem {
	return &job.Problem{Rows: job.Members{Names: sides[0].names, Named: sides[0].named}, Cols: job.Members{Names: sides[1].names, Named: sides[1].named}}
}

func (t *table) problem(m memory, sides [2]*side, maximize bool) *job.Problem {
	p := problemOf(sides)
	if t.Cells.Floats {
		p.SetFloats(numbersOf(t, m, view[float64](m, t.Cells)), maximize) // floats that stay floats are no news to their owner
	} else if cells := view[int64](m, t.Cells); slices.Contains(cells, assign.Forbidden[int64]()) {
		p.Notices = p.SetFloats(numbersOf(t, m, scaled(cells, 1)), maximize) // to Python that is a number like any other
	} else {
		p.Notices = p.SetWholes(numbersOf(t, m, cells))
	}
	return p
}

func scaled[T job.Number](cells []T, factor float64) []float64 {
	floats := make([]float64, len(cells))
	for k, x := range cells {
		floats[k] = float64(x) * factor
	}
	return floats
}

func numbersOf[T job.Number](t *table, m memory, cells []T) *job.Numbers[T] {
	n := &job.Numbers[T]{Rows: t.Shape[0], Cols: t.Shape[1], Sparse: t.Places != nil, Borrowed: true}
	if !n.Sparse {
		n.Cells = cells
		return n
	}
	rows, cols := view[int64](m, t.Places[0]), view[int64](m, t.Places[1])
	n.Edges = make([]assign.Edge[T], 0, len(cells))
	for k, cost := range cells {
		if cost != assign.Forbidden[T]() {
			n.Edges = append(n.Edges, assign.Edge[T]{Row: int(rows[k]), Col: int(cols[k]), Cost: cost})
		}
	}
	return n
}
