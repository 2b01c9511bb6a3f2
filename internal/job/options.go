package job

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/rematch/assign"
)

// Number is the two types in which costs are read from files.
type Number interface{ int64 | float64 }

// Options returns the solver's options for a problem. Its limit must be a value of T.
func Options[T Number](p *Problem) ([]assign.Option, error) {
	rows, cols := p.Size()
	options, err := optionsOf[T](p.Flags, rows, cols)
	if p.Flags.From != nil {
		options = append(options, assign.From(p.EarlierPairs()...))
	}
	return options, err
}

func optionsOf[T Number](f Flags, rows, cols int) ([]assign.Option, error) {
	var options []assign.Option
	if f.Maximize {
		options = append(options, assign.Maximize())
	}
	switch f.Match {
	case MatchMost:
		options = append(options, assign.MatchMost())
	case MatchAny:
		limit, ok := ParseNumber[T](f.Limit)
		if !ok {
			return nil, fmt.Errorf("the limit %s is not a value of the costs' type, %T", f.Limit, limit)
		}
		options = append(options, assign.MatchAny(limit))
	case MatchAll:
	}
	if f.MoveCost != "" {
		cost, ok := ParseNumber[T](f.MoveCost)
		if !ok {
			return nil, fmt.Errorf("the cost of a move, %s, is not a value of the costs' type, %T", f.MoveCost, cost)
		}
		options = append(options, assign.MoveCost(cost))
	}
	if f.RowCapacity != nil {
		options = append(options, assign.RowCapacities(f.RowCapacity.Slice(rows)))
	}
	if f.ColCapacity != nil {
		options = append(options, assign.ColCapacities(f.ColCapacity.Slice(cols)))
	}
	return slices.Concat(options, f.Rules.options(rows, cols), f.Goals.options()), nil
}

// ParseNumber reports whether T can hold text. A whole number may be written as 7.0 or 7e0.
func ParseNumber[T Number](text json.Number) (T, bool) {
	x, err := text.Float64()
	if err != nil || !IsWhole[T]() {
		return T(x), err == nil
	}
	digits, fraction, _ := strings.Cut(text.String(), ".")
	if whole, err := strconv.ParseInt(digits, 10, 64); err == nil && strings.Trim(fraction, "0") == "" {
		return T(whole), true
	}
	if strings.ContainsAny(text.String(), "eE") && x == math.Trunc(x) && math.Abs(x) < 1<<63 {
		return T(x), true
	}
	return 0, false
}

// IsWhole reports whether T is the integer type.
func IsWhole[T Number]() bool { return T(1)/2 == 0 }
