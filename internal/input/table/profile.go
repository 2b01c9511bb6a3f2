package table

import (
	"math"

	"example.com/rematch/internal/input/number"
)

// profile sums up some cells of one row or column of the sample.
type profile struct {
	size, empties, marks, numbers, texts int
	totals                               int // texts such as Total, which are not counted in texts
	mistyped                             int // texts that start like a number
	repeats                              bool
	smallest, largest                    float64 // magnitudes, of the numbers that are written plainly
	wholes                               ids     // the numbers, if all are whole and not negative

	seen map[string]bool
}

func (s *profile) add(record *row, i int) {
	cell := record.cell(i)
	s.size++
	switch class := record.class(i); {
	case class == number.Empty:
		s.empties++
		return
	case class == number.Mark:
		s.marks++
	case class == number.Numeric:
		s.numbers++
		if n, ok := number.Count(cell); ok {
			s.wholes = append(s.wholes, float64(n))
		}
		if v, err := record.use.Plain(cell); err == nil && v.Kind != number.Absent {
			x := math.Abs(v.Float())
			s.largest = max(s.largest, x)
			if s.numbers == 1 || x < s.smallest {
				s.smallest = x
			}
		}
	case isTotal(string(cell)):
		s.totals++
	default:
		s.texts++
		if '0' <= cell[0] && cell[0] <= '9' {
			s.mistyped++
		}
	}
	if s.seen == nil {
		s.seen = map[string]bool{}
	}
	s.repeats = s.repeats || s.seen[string(cell)]
	s.seen[string(cell)] = true
}

// enoughCells is as far along a row as is looked.
const enoughCells = 20_000

// profileFrom sums up a row from one cell on.
func (r *row) profileFrom(from int) (s profile) {
	for i, end := from, min(r.used(), from+enoughCells); i < end; i++ {
		s.add(r, i)
	}
	return s
}

// profileAt sums up some cells of a row, without the empty ones at its end.
func (r *row) profileAt(places []int) (s profile) {
	used := r.used()
	for _, i := range places[:min(len(places), enoughCells)] {
		if i < used {
			s.add(r, i)
		}
	}
	return s
}

// profileColumn sums up a column.
func profileColumn(rows []row, col int) profile {
	var s profile
	for i := range rows {
		s.add(&rows[i], col)
	}
	return s
}

func (s profile) holds(cell string) bool { return s.seen[cell] }

func (s profile) isBlank() bool { return s.empties == s.size }

// isText reports whether there is text and no number.
func (s profile) isText() bool { return s.texts+s.totals > 0 && s.numbers == 0 }

// areNames tells a column of names from one of numbers with a typo or two.
func (s profile) areNames() bool {
	if s.texts == 0 {
		return s.totals > 0
	}
	if s.texts == 1 && (s.numbers > 0 || s.mistyped > 0 || s.marks+s.empties > 1) {
		return false
	}
	return s.texts > s.numbers
}

// couldBeIDs reports whether the cells are distinct whole numbers.
func (s profile) couldBeIDs() bool {
	return len(s.wholes) > 0 && len(s.wholes) == s.size-s.totals && !s.repeats
}
