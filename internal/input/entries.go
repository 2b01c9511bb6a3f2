package input

import (
	"math"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/names"
)

func namesOrPositions(list []string, n int) (_ []string, named bool) {
	if list == nil {
		return names.Positions(n), false
	}
	return list, true
}

// eachEntry visits entries with their positions. Each name must be a known one, and come once.
func eachEntry(entries []grid.Entry, known *names.Index, what string, visit func(position int, e grid.Entry) error) error {
	var seen grid.Side
	for _, e := range entries {
		if err := seen.Add([]byte(e.Name), e.At); err != nil {
			return err
		}
		position, found := known.Find(e.Name)
		if !found {
			return e.At.Errorf("%s is not %s", source.Quote(e.Name), what)
		}
		if err := visit(position, e); err != nil {
			return err
		}
	}
	return nil
}

// countOf returns an entry's number, which must be whole and not negative.
func countOf(e grid.Entry, what string) (int, error) {
	if e.Value.Kind != number.Whole || e.Value.Bits < 0 || e.Value.Bits > math.MaxInt32 {
		return 0, e.At.Errorf("%s of %s must be a whole number from 0 to %d", what, source.Quote(e.Name), math.MaxInt32)
	}
	return int(e.Value.Bits), nil
}
