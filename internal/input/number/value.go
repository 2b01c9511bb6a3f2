// Package number reads the content of one cell: a number as programs or
// people write it, or a mark that says there is none.
package number

import (
	"bytes"
	"errors"
	"fmt"
	"math"

	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/kernel"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// Kind says what a Value holds.
type Kind uint8

// The kinds of value.
const (
	Absent Kind = iota // a forbidden pair, or a value left out
	Whole              // exact, and smaller in magnitude than the largest int64
	Real
	Part // a real number written as a fraction or a percentage of a whole; only a Share can be one
)

// Value is the content of a cell. The zero value is absent.
type Value struct {
	Kind Kind
	Bits int64 // a whole number, or the bits of a real one
}

// OfInt returns a whole number. The largest integer stands for a forbidden
// pair in the solver, so as a number it must be a float.
func OfInt(n int64) Value {
	if n == math.MaxInt64 || n == math.MinInt64 {
		return ofReal(float64(n))
	}
	return Value{Whole, n}
}

func ofReal(x float64) Value { return Value{Real, int64(math.Float64bits(x))} }

// Float returns the value as a float, +Inf if it is absent.
func (v Value) Float() float64 {
	switch v.Kind {
	case Whole:
		return float64(v.Bits)
	case Real, Part:
		return math.Float64frombits(uint64(v.Bits))
	default:
		return math.Inf(1)
	}
}

// IsNumber reports whether the cell holds one, rather than nothing or Cannot.
func (v Value) IsNumber() bool { return v.Kind != Absent && v != Cannot }

// Negated returns minus the value.
func (v Value) Negated() Value {
	switch v.Kind {
	case Whole:
		return Value{Whole, -v.Bits}
	case Real:
		return ofReal(-v.Float())
	default:
		return v
	}
}

// Use is what the numbers are for, which decides what infinity and words mean.
type Use struct {
	purpose purpose
	parts   bool             // fractions and percentages are parts of a whole
	burdens bool             // x is Cannot
	goods   bool             // x is refused, but may be meant as Cannot
	words   map[string]Value // by wordKey
}

type purpose uint8

const (
	cost purpose = iota
	profit
	worth
)

// The uses of a number.
var (
	Cost   = Use{purpose: cost}                 // to be minimised: +Inf forbids a pair
	Profit = Use{purpose: profit}               // to be maximised: either infinity forbids it
	Worth  = Use{purpose: worth}                // any amount: finite
	Good   = Use{purpose: worth, goods: true}   // the Worth of an item to an agent
	Share  = Use{purpose: worth, parts: true}   // of an agent in all the items
	Burden = Use{purpose: worth, burdens: true} // of a chore to an agent
)

// Cannot is the Burden of a chore that an agent cannot do. No number is read as it.
var Cannot = ofReal(math.Inf(-1))

// Forbids reports whether a number that is absent forbids a pair, rather than being 0.
func (u Use) Forbids() bool { return u.purpose != worth }

// infinite is the magnitude from which a number means "never".
const infinite = kernel.Infinite

// ErrNotNumber is the cause when a cell holds something else altogether.
var ErrNotNumber = errors.New("is not a number")

var (
	errUnbounded = message.Errorf("counts as minus infinity, so no total would be least; it forbids a pair only with %s", setting.Maximize)
	errInfinite  = errors.New("counts as infinite, and a value must be finite")
)

// OfFloat returns the meaning of a float, which is Whole if it has no fraction.
// The error is a predicate, to follow the number's name.
func (u Use) OfFloat(x float64) (Value, error) {
	if math.Abs(x) < 1<<63 && x == math.Trunc(x) {
		return Value{Whole, int64(x)}, nil
	}
	return u.meaning(ofReal(x))
}

func (u Use) meaning(v Value) (Value, error) {
	if v.Kind != Real {
		return v, nil
	}
	switch x := v.Float(); {
	case math.Abs(x) < infinite:
		return v, nil
	case math.IsNaN(x):
		if v, found := u.words["nan"]; found {
			return v, nil
		}
		return Value{}, message.Errorf("is NaN, not a number").
			Advise("if that means there is none, use %s nan=%s", setting.Words, u.Nothing())
	case u.purpose == worth:
		return Value{}, errInfinite
	case u.purpose == cost && x < 0:
		return Value{}, errUnbounded
	}
	return Value{}, nil
}

// Plain reads a number as programs write it, or one of the marks.
func (u Use) Plain(text []byte) (Value, error) {
	v, ok := scan(text, '.')
	if !ok && bytes.EqualFold(text, []byte("nan")) {
		v = ofReal(math.NaN())
	} else if !ok {
		return u.mark(text)
	}
	return u.meaningOf(text, v)
}

func (u Use) meaningOf(text []byte, v Value) (Value, error) {
	v, err := u.meaning(v)
	if err != nil {
		return v, fmt.Errorf("%s %w", source.Quote(text), err)
	}
	return v, nil
}

// mostDigits is how many always fit an int64.
const mostDigits = 18

// Count reads a size or an index: digits only.
func Count(text []byte) (n int, ok bool) {
	if len(text) == 0 || len(text) > mostDigits {
		return 0, false
	}
	for _, b := range text {
		if !isDigit(b) {
			return 0, false
		}
		n = n*10 + int(b-'0')
	}
	return n, true
}

func isDigit(b byte) bool { return b-'0' <= 9 }
