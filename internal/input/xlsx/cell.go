package xlsx

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
	"example.com/rematch/internal/names"
)

// cell is a cell as package table takes it.
type cell struct {
	at     source.Place
	text   []byte
	kind   table.Kind
	isText bool // and no date, boolean or error, which are also given as written
}

// storedCell is a cell as the XML has it.
type storedCell struct {
	valueType, style     string
	value, formula       []byte
	hasValue, hasFormula bool
}

func readStoredCell(p *part, start element) (storedCell, error) {
	c := storedCell{valueType: start.attr("t"), style: start.attr("s")}
	err := p.children(func(e element) (err error) {
		switch e.Name.Local {
		case "f":
			c.hasFormula = true
			c.formula, err = p.appendText(nil)
		case "v":
			if len(c.value) == 0 {
				c.hasValue = true
				c.value, err = p.appendText(nil)
			}
		case "is":
			var inline []byte
			inline, err = p.appendRichText(nil)
			if len(inline) > 0 {
				c.valueType, c.value = "inlineStr", inline
			}
			c.hasValue = true
		}
		return err
	})
	c.value = bytes.TrimSpace(c.value)
	return c, err
}

// lacksResult knows a formula whose result is missing, or is the 0 or the
// empty text that a writer which cannot calculate puts in its place.
func (b *workbook) lacksResult(c storedCell) bool {
	switch {
	case !c.hasFormula:
		return false
	case len(c.value) == 0:
		return !c.hasValue || b.uncalculated || c.valueType != "str" && c.valueType != "inlineStr"
	}
	return b.uncalculated && c.valueType != "s" && c.valueType != "b" && string(c.value) == "0"
}

// interpret tells apart the things that a workbook stores alike: a date and TRUE are numbers to it.
func (b *workbook) interpret(c storedCell) (cell, error) {
	switch {
	case b.lacksResult(c):
		return cell{text: append([]byte("="), c.formula...), kind: table.Uncomputed}, nil
	case len(c.value) == 0 && c.valueType != "e":
		return cell{}, nil
	}
	value := string(c.value)
	switch c.valueType {
	case "", "n":
		if x, err := strconv.ParseFloat(value, 64); err == nil || errors.Is(err, strconv.ErrRange) {
			if b.isDateStyle(c.style) {
				return cell{text: []byte(b.dateOfSerial(x))}, nil
			}
			return cell{text: shortest(c.value, x), kind: table.Stored}, nil
		}
	case "s":
		if i, err := strconv.Atoi(value); err == nil && i >= 0 && i < len(b.texts) {
			return cell{text: b.texts[i], isText: true}, nil
		}
	case "str", "inlineStr":
		return cell{text: cleanText(c.value), isText: true}, nil
	case "b":
		if isTrue(value) || isFalse(value) {
			return cell{text: []byte(strings.ToUpper(strconv.FormatBool(isTrue(value))))}, nil
		}
	case "d":
		if date, ok := dateOfISO(value); ok {
			return cell{text: []byte(date)}, nil
		}
	case "e":
		if strings.HasPrefix(value, "#") {
			return cell{text: c.value}, nil
		}
	}
	return cell{}, fmt.Errorf("the workbook is damaged: %s is no value of the cell's type, %s", source.Quote(value), source.Quote(cmp.Or(c.valueType, "n")))
}

// shortest writes a number as a sheet shows it, since it may be a name: programs
// store 101 as 101.0, and 1.1 as 1.1000000000000001. A whole number keeps every digit.
func shortest(stored []byte, x float64) []byte {
	if n, err := strconv.ParseInt(strings.TrimSuffix(string(stored), ".0"), 10, 64); err == nil {
		return strconv.AppendInt(stored[:0], n, 10)
	}
	if size := math.Abs(x); size == 0 || size >= 1e-9 && size < 1e21 {
		return strconv.AppendFloat(stored[:0], x, 'f', -1, 64)
	}
	return strconv.AppendFloat(stored[:0], x, 'g', -1, 64)
}

// escapes match what XML cannot hold, such as _x000D_: a UTF-16 unit, or a surrogate pair.
var escapes = regexp.MustCompile(`_x[dD][89abAB][[:xdigit:]]{2}__x[dD][c-fC-F][[:xdigit:]]{2}_|_x[[:xdigit:]]{4}_`)

func cleanText(text []byte) []byte {
	if bytes.Contains(text, []byte("_x")) {
		text = escapes.ReplaceAllFunc(text, func(escape []byte) []byte {
			var units []uint16
			for ; len(escape) > 0; escape = escape[len("_x000D_"):] {
				unit, _ := strconv.ParseUint(string(escape[2:6]), 16, 16) // four digits have matched
				units = append(units, uint16(unit))
			}
			return []byte(string(utf16.Decode(units)))
		})
	}
	return bytes.TrimFunc(text, names.IsPadding)
}
