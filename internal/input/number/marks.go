package number

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// Class is what a cell looks like, before anything is known about its file.
type Class uint8

// The classes of cell.
const (
	Empty   Class = iota
	Mark          // x, -, NA and the like, which may also be names
	Numeric       // a number in some convention, or a failed one such as NaN or #DIV/0!
	Text
)

// cross is the mark that forbids a pair but says nothing about a value.
const cross = "x"

var marks = map[string]Value{
	"": {}, cross: {}, "-": {}, "−": {}, "–": {}, "—": {}, "na": {}, "null": {},
	"inf": ofReal(math.Inf(1)), "+inf": ofReal(math.Inf(1)), "-inf": ofReal(math.Inf(-1)), "−inf": ofReal(math.Inf(-1)),
	"infinity": ofReal(math.Inf(1)), "+infinity": ofReal(math.Inf(1)), "-infinity": ofReal(math.Inf(-1)),
	"∞": ofReal(math.Inf(1)), "-∞": ofReal(math.Inf(-1)), "−∞": ofReal(math.Inf(-1)),
}

var failedNumber = regexp.MustCompile(`^(-?(nan|NaN|NAN)|#N/A|#NAME\?|#[A-Z/0]+!)$`)

// IsFailed reports whether a cell holds what a calculation gives in place of a number.
func IsFailed(text []byte) bool { return failedNumber.Match(text) }

func findMark(text []byte) (Value, bool) {
	var lower [len("+infinity")]byte
	if len(text) > len(lower) {
		return Value{}, false
	}
	for i, b := range text {
		if 'A' <= b && b <= 'Z' {
			b += 'a' - 'A'
		}
		lower[i] = b
	}
	v, found := marks[string(lower[:len(text)])]
	return v, found
}

// Classify says what a trimmed cell looks like.
func Classify(text []byte) Class {
	if len(text) == 0 {
		return Empty
	}
	if _, ok := scan(text, '.'); ok {
		return Numeric
	}
	if _, ok := findMark(text); ok {
		return Mark
	}
	if w := readWritten(text); w.withPoint || w.withComma || IsFailed(text) {
		return Numeric
	}
	return Text
}

// mark reads a cell that holds no number.
func (u Use) mark(text []byte) (Value, error) {
	if v, found := u.Word(text); found {
		return v, nil
	}
	v, found := findMark(text)
	isCross := IsCross(string(text))
	if isCross && u.burdens {
		return Cannot, nil
	}
	if found && (u.purpose != worth || !isCross) {
		return u.meaningOf(text, v)
	}
	advice := "a forbidden pair is an empty cell, x, -, inf or NA"
	switch {
	case u.parts:
		advice = "a share is written as 2, 0.25, 1/4 or 25%"
	case u.burdens:
		advice = "x is a chore that somebody cannot do"
	case u.purpose == worth:
		advice = "an empty cell is 0"
	}
	err := fmt.Errorf("%s %w (%s)", source.Quote(text), ErrNotNumber, advice)
	if isCross {
		err = u.AdviseOnCross(err)
	}
	return Value{}, err
}

// IsCross reports whether a cell holds the mark x.
func IsCross(text string) bool { return strings.EqualFold(text, cross) }

// AdviseOnCross adds to an error what an x among the values of goods may be meant to say.
func (u Use) AdviseOnCross(err error) error {
	if !u.goods {
		return err
	}
	return message.Of(err).If("the numbers are burdens, and x is a chore that somebody cannot do", setting.Given{Name: setting.Chores}).
		Advise("if x is an item that somebody must not get, leave it blank and list the pair in %s", setting.Forbid)
}
