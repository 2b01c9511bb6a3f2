package number

import (
	"errors"
	"fmt"

	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// A number such as 1,234 is a fraction in some countries and over a thousand in others. The first cell that can be
// read in only one way, such as 1,5 or 1,234.5, fixes the decimal mark for the whole table. Until one has, the
// DecimalFallback decides.

// DecimalFallback says how to read a number such as 1.234 or 1,234 when no other cell
// shows which mark is the decimal one.
type DecimalFallback uint8

// The fallbacks.
const (
	RefuseBoth  DecimalFallback = iota // semicolons part the cells in countries of either habit
	AssumePoint                        // 1.234 is a fraction; 1,234 is refused
	AssumeBoth                         // commas part the cells, so 1,234 is also taken as thousands
)

// ErrOtherMark is the cause when a number does not fit the table's decimal mark.
var ErrOtherMark = errors.New("is not a number with")

// Style reads the numbers of one table as people write them, and holds them
// all to one decimal mark and one unit.
type Style struct {
	Use             Use
	Point           byte // the decimal mark; 0 until the user or a cell has shown it
	DecimalFallback DecimalFallback

	Grouped  Example // the number taken as thousands on no other evidence, if any
	Percent  Example // the first percentage, if any
	Percents int     // how many percentages were not zero

	pointFrom, unitFrom Example
	unit                string
	// No one format writes both 900 and 1.500 with a decimal point.
	sawBare, sawPadded bool
}

// Example is a cell to cite in a message.
type Example struct {
	At   source.Place
	Text string
}

// Found reports whether there is such a cell.
func (e Example) Found() bool { return e.Text != "" }

func (e Example) String() string { return fmt.Sprintf("%s (%s)", source.Quote(e.Text), e.At) }

// Observe learns the decimal mark from a cell that can be read in only one way.
func (s *Style) Observe(text []byte, at source.Place) {
	if _, whole := Count(text); s.Point != 0 || whole {
		s.sawBare = s.sawBare || whole && text[0] != '0'
		return
	}
	w := readWritten(text)
	s.sawPadded = s.sawPadded || w.asPoint != w.asComma && text[len(text)-1] == '0'
	if w.withPoint != w.withComma {
		s.Point, s.pointFrom = ',', Example{at, string(text)}
		if w.withPoint {
			s.Point = '.'
		}
	}
}

// Quick reads a cell that is a bare finite number, as nearly all are.
func (s *Style) Quick(text []byte) (Value, bool) {
	v, ok := scan(text, s.Point)
	return v, ok && (v.Kind == Whole || v.Float() < infinite && v.Float() > -infinite)
}

// Parse reads any trimmed cell.
func (s *Style) Parse(text []byte, at source.Place) (Value, error) {
	if v, ok := scan(text, s.Point); ok {
		return s.Use.meaningOf(text, v)
	}
	w := readWritten(text)
	if !w.withPoint && !w.withComma {
		return s.Use.mark(text)
	}
	s.Observe(text, at)
	v, err := s.choose(w, text, at)
	if err == nil && w.unit == "%" && s.Use.parts {
		v = ofPart(v.Float() / 100)
	}
	if err == nil && w.unit != "" {
		err = s.checkUnit(w.unit, v, text, at)
	}
	if err != nil {
		return Value{}, err
	}
	return s.Use.meaningOf(text, v)
}

func (s *Style) choose(w written, text []byte, at source.Place) (Value, error) {
	if s.Point == 0 && w.asPoint != w.asComma {
		thousands := w.asPoint.Float()/w.asComma.Float() > 1
		if s.DecimalFallback == RefuseBoth || s.DecimalFallback == AssumePoint && (thousands || s.sawBare && s.sawPadded) {
			return Value{}, message.Errorf("%s is ambiguous: it is %v with %s and %v with %s",
				source.Quote(text), w.asPoint.Float(), setting.Decimal.Is("point"), w.asComma.Float(), setting.Decimal.Is("comma"))
		}
		s.Point, s.pointFrom = '.', Example{at, string(text)}
		if thousands {
			s.Grouped = s.pointFrom
		}
	}
	switch {
	case s.Point == ',' && w.withComma:
		return w.asComma, nil
	case s.Point != ',' && w.withPoint:
		return w.asPoint, nil
	}
	name := "point"
	if s.Point == ',' {
		name = "comma"
	}
	if !s.pointFrom.Found() {
		return Value{}, message.Errorf("%s %w %s", source.Quote(text), ErrOtherMark, setting.Decimal.Is(name))
	}
	return Value{}, fmt.Errorf("%s %w a decimal %s, which %s suggests; write both alike",
		source.Quote(text), ErrOtherMark, name, s.pointFrom)
}

func (s *Style) checkUnit(unit string, v Value, text []byte, at source.Place) error {
	if s.unit == "" {
		s.unit, s.unitFrom = unit, Example{at, string(text)}
	}
	if unit != s.unit {
		return fmt.Errorf("%s is not in the same unit as %s", source.Quote(text), s.unitFrom)
	}
	if unit == "%" {
		s.Percent = s.unitFrom
		if v.Float() != 0 {
			s.Percents++
		}
	}
	return nil
}
