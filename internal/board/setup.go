package board

import (
	"encoding/json"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
)

// Rules decide which assignment is best. They hold for the life of a board.
type Rules struct {
	Maximize  bool
	Match     job.Match
	Limit     json.Number // set exactly when Match is job.MatchAny
	job.Space             // with a metric if the board holds points

	Capacitated  bool // one side has capacities
	CapacitySide Side
	NewCapacity  int // of a member created on that side
	NewMinimum   int // likewise
}

// HasCapacities reports whether the members of a side may take several partners.
func (r Rules) HasCapacities(side Side) bool { return r.Capacitated && r.CapacitySide == side }

// Setup is a problem but for its costs.
type Setup struct {
	Rules
	Names      [2][]string // by side, in order of creation
	Capacities []int       // likewise, of the side that has them
	Minimums   []int       // of that side too; nil if all are 0
	Pins       []Pair      // by position
	Dims       int         // of points
}

func (s Setup) flags() job.Flags {
	flags := job.Flags{Maximize: s.Maximize, Match: s.Match, Limit: s.Limit, Reading: job.Reading{Space: s.Space}}
	var minimum *job.Capacity
	if s.NewMinimum > 0 || s.Minimums != nil {
		minimum = countsOf(s.NewMinimum, s.Minimums)
	}
	switch capacity := countsOf(s.NewCapacity, s.Capacities); {
	case s.HasCapacities(Rows):
		flags.RowCapacity, flags.RowMin = capacity, minimum
	case s.HasCapacities(Cols):
		flags.ColCapacity, flags.ColMin = capacity, minimum
	}
	for _, pin := range s.Pins {
		flags.Pin = append(flags.Pin, [2]int{pin.Row, pin.Col})
	}
	return flags
}

func countsOf(usual int, each []int) *job.Capacity {
	if slices.ContainsFunc(each, func(n int) bool { return n != usual }) {
		return &job.Capacity{Each: each}
	}
	return &job.Capacity{All: usual}
}

// nameError rewords an error of package assign by name.
func (s Setup) nameError(err error) error {
	return job.NameError(err, s.Names[Rows], s.Names[Cols], s.flags())
}

func optionsOf[T job.Number](s Setup) ([]assign.Option, error) {
	return job.Options[T](s.flags(), len(s.Names[Rows]), len(s.Names[Cols]))
}

func (t *table[T]) setup() Setup {
	s := Setup{Rules: t.rules, Dims: t.dims}
	for side, r := range t.rosters {
		s.Names[side] = make([]string, r.count)
		for position, at := range r.inOrder() {
			s.Names[side][position] = r.name(at)
			if t.rules.HasCapacities(r.side) {
				s.Capacities = append(s.Capacities, t.axes[side].capacity(at))
				s.Minimums = append(s.Minimums, t.axes[side].minimum(at))
			}
		}
	}
	if !slices.ContainsFunc(s.Minimums, func(n int) bool { return n > 0 }) {
		s.Minimums = nil
	}
	if pins := t.solver.Pins(); pins != nil {
		rows, cols := t.rosters[Rows].positions(), t.rosters[Cols].positions()
		for _, pin := range pins {
			s.Pins = append(s.Pins, Pair{rows[pin.Row], cols[pin.Col]})
		}
		slices.SortFunc(s.Pins, ComparePairs)
	}
	return s
}

// flagsByIndex has the counts by the Solver's indexes, as its errors need them.
func (t *table[T]) flagsByIndex() job.Flags {
	s := Setup{Rules: t.rules}
	if side := t.rules.CapacitySide; t.rules.Capacitated {
		for at := range t.rosters[side].members {
			s.Capacities, s.Minimums = append(s.Capacities, t.axes[side].capacity(at)), append(s.Minimums, t.axes[side].minimum(at))
		}
	}
	return s.flags()
}
