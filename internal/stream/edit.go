package stream

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"

	"example.com/rematch/assign"
	"example.com/rematch/internal/board"
)

const maxCapacity = math.MaxInt32

// largestFinite is the magnitude beyond which a cost counts as infinite.
var largestFinite = assign.MaxCost[float64](0, 0)

func (p *parser) edit(op *operation, o *object) (board.Edit, error) {
	e := board.Edit{Op: op.edit, Side: op.side}
	var err error
	e.Name, err = o.name(op.fields[0])
	if err != nil {
		return e, err
	}
	switch op.edit {
	case board.SetCost:
		err = readPartner(&e, o)
		if err == nil {
			err = p.addCost(&e, o.values[fieldCost])
		}
	case board.Pin, board.Unpin:
		err = readPartner(&e, o)
	case board.SetByName:
		err = p.readCosts(&e, o.values[fieldCosts])
	case board.SetAt:
		e.At, err = p.readPoint(o.values[fieldAt])
	case board.SetCapacity:
		e.Capacity, err = parseCapacity(o.values[fieldCapacity])
	}
	return e, err
}

func (o *object) name(f field) (string, error) {
	if o.values[f].Kind() != '"' {
		return "", wrongType(f.String(), "a name in quotes", o.values[f])
	}
	return string(unquote(o.values[f])), nil
}

func readPartner(e *board.Edit, o *object) error {
	col, err := o.name(fieldCol)
	e.Partners = []string{col}
	return err
}

func (p *parser) readCosts(e *board.Edit, costs jsontext.Value) error {
	if costs.Kind() == '[' {
		e.Op = board.SetInOrder
	} else if costs.Kind() != '{' {
		return wrongType(fieldCosts.String(), "an object by name or an array", costs)
	}
	return p.scanner.each(costs, func(key, value jsontext.Value) error {
		if key != nil {
			e.Partners = append(e.Partners, string(unquote(key)))
		}
		return p.addCost(e, value)
	})
}

func (p *parser) readPoint(at jsontext.Value) (point []float64, err error) {
	if at.Kind() != '[' {
		return nil, wrongType(fieldAt.String(), "an array of coordinates, such as [52.2, 0.12]", at)
	}
	err = p.scanner.each(at, func(_, value jsontext.Value) error {
		x, err := strconv.ParseFloat(string(value), 64)
		if err != nil {
			return wrongType(fmt.Sprintf("at[%d]", len(point)), "a finite number", value)
		}
		point = append(point, x)
		return nil
	})
	return point, err
}

// addCost gives an edit its next cost.
func (p *parser) addCost(e *board.Edit, value jsontext.Value) error {
	var cost board.Cost
	switch value.Kind() {
	case 'n':
	case '0':
		var negative bool
		cost, negative = parseNumber(value)
		if !cost.Allowed() && negative && !p.maximize {
			return fmt.Errorf("%s counts as minus infinity, so no total would be lowest; null forbids a pair", nextCost(e))
		}
	default:
		return wrongType(nextCost(e), "a number or null", value)
	}
	e.Costs = append(e.Costs, cost)
	return nil
}

// nextCost names the cell that addCost is reading.
func nextCost(e *board.Edit) string {
	if e.Op == board.SetInOrder {
		return fmt.Sprintf("costs[%d] of %s %q", len(e.Costs), e.Side, e.Name)
	}
	return fmt.Sprintf("the cost of %s %q with %s %q", e.Side, e.Name, e.Side.Other(), e.Partners[len(e.Costs)])
}

// parseNumber reads a well-formed JSON number. An infinite one gives a forbidden pair.
func parseNumber(text []byte) (cost board.Cost, negative bool) {
	negative = text[0] == '-'
	if len(text) <= len("-9223372036854775808") && !bytes.ContainsAny(text, ".eE") {
		if n, err := strconv.ParseInt(string(text), 10, 64); err == nil {
			return board.Whole(n), negative
		}
	}
	x, _ := strconv.ParseFloat(string(text), 64) // out of range, it is infinite
	switch size := math.Abs(x); {
	case size > largestFinite:
		return board.Cost{}, negative
	case size >= 1<<53 && size < 1<<63 && len(text) < 64:
		// A whole number such as 1e17 or 9007199254740993.0 stays exact.
		if exact, ok := new(big.Rat).SetString(string(text)); ok && exact.IsInt() && exact.Num().IsInt64() {
			return board.Whole(exact.Num().Int64()), negative
		}
	}
	return board.Real(x), negative
}

func parseCapacity(value jsontext.Value) (int, error) {
	if value.Kind() == '0' {
		cost, _ := parseNumber(value)
		if n, whole := cost.Int(); whole && 0 <= n && n <= maxCapacity {
			return int(n), nil
		}
	}
	return 0, wrongType(fieldCapacity.String(), fmt.Sprintf("a whole number from 0 to %d", maxCapacity), value)
}
