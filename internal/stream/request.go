package stream

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

type field uint8

const (
	fieldOp field = iota
	fieldID
	fieldRow
	fieldCol
	fieldCost
	fieldCosts
	fieldCapacity
	fieldOps
	fieldAt
)

var fieldNames = [...]string{"op", "id", "row", "col", "cost", "costs", "capacity", "ops", "at"}

func (f field) String() string { return strconv.Quote(fieldNames[f]) }

type action uint8

const (
	actEdit action = iota
	actBatch
	actWhatIf
	actGet
)

// operation is a value of "op".
type operation struct {
	name   string
	fields []field // besides "op" and "id"; all are required
	action action
	edit   board.Op // under actEdit
	side   board.Side
}

var operations = []operation{
	{name: "set_cost", fields: []field{fieldRow, fieldCol, fieldCost}, edit: board.SetCost},
	{name: "set_row", fields: []field{fieldRow, fieldCosts}, edit: board.SetByName},
	{name: "set_col", fields: []field{fieldCol, fieldCosts}, edit: board.SetByName, side: board.Cols},
	{name: "remove_row", fields: []field{fieldRow}, edit: board.Remove},
	{name: "remove_col", fields: []field{fieldCol}, edit: board.Remove, side: board.Cols},
	{name: "set_row_capacity", fields: []field{fieldRow, fieldCapacity}, edit: board.SetCapacity},
	{name: "set_col_capacity", fields: []field{fieldCol, fieldCapacity}, edit: board.SetCapacity, side: board.Cols},
	{name: "pin", fields: []field{fieldRow, fieldCol}, edit: board.Pin},
	{name: "unpin", fields: []field{fieldRow, fieldCol}, edit: board.Unpin},
	{name: "batch", fields: []field{fieldOps}, action: actBatch},
	{name: "what_if", fields: []field{fieldOps}, action: actWhatIf},
	{name: "get", action: actGet},
}

// placings are set_row and set_col for points.
var placings = [2]operation{
	{name: "set_row", fields: []field{fieldRow, fieldAt}, edit: board.SetAt},
	{name: "set_col", fields: []field{fieldCol, fieldAt}, edit: board.SetAt, side: board.Cols},
}

// request is one line of input, understood.
type request struct {
	id     jsontext.Value // nil if it has none
	action action
	edits  []board.Edit
}

// parser reads requests. Each is good until the next is read.
type parser struct {
	maximize, holdsPoints bool
	maxDepth              int64
	scanner               scanner
}

// parse reads a line. Even with an error, the request has its id if that could be found.
func (p *parser) parse(line []byte) (request, error) {
	line = withoutConstants(line)
	fields, err := p.split(line)
	if id := fields.values[fieldID]; id.Kind() == '{' || id.Kind() == '[' {
		if int64(p.scanner.depth(id)) >= p.maxDepth {
			return request{}, message.Errorf("the line is nested more than %d deep", p.maxDepth).
				Advise("%s raises the limit", setting.MaxDepth)
		}
	}
	r := request{id: fields.values[fieldID]}
	if err != nil {
		return r, syntaxError(line, err)
	}
	op, err := fields.operation(p.holdsPoints)
	if err != nil {
		return r, err
	}
	r.action = op.action
	switch op.action {
	case actEdit:
		r.edits = make([]board.Edit, 1)
		r.edits[0], err = p.edit(op, &fields)
	case actBatch, actWhatIf:
		r.edits, err = p.edits(fields.values[fieldOps])
	}
	return r, err
}

// object is the fields of a request, not yet understood.
type object struct {
	values            [len(fieldNames)]jsontext.Value
	unknown, repeated jsontext.Value // a key of each kind, if there is one
}

func (p *parser) split(text jsontext.Value) (object, error) {
	var o object
	if text.Kind() != '{' {
		return o, fmt.Errorf(`a request must be a JSON object such as {"op": "get"}, not %s`, excerpt(text))
	}
	err := p.scanner.each(text, func(key, value jsontext.Value) error {
		switch f := slices.Index(fieldNames[:], string(unquote(key))); {
		case f < 0:
			o.unknown = key
		case o.values[f] != nil:
			o.repeated = key
		default:
			o.values[f] = value
		}
		return nil
	})
	return o, err
}

// operation returns the object's operation, having checked that it has just the fields for it.
func (o *object) operation(holdsPoints bool) (*operation, error) {
	if o.repeated != nil {
		return nil, fmt.Errorf("the field %s is given twice", o.repeated)
	}
	op, err := operationNamed(o.values[fieldOp])
	if err != nil {
		return nil, err
	}
	if op.edit == board.SetByName && op.action == actEdit && o.values[fieldCosts] == nil && (o.values[fieldAt] != nil || holdsPoints) {
		op = &placings[op.side]
	}
	if o.unknown != nil {
		return nil, op.unknownField(excerpt(o.unknown))
	}
	for f := fieldRow; int(f) < len(fieldNames); f++ {
		if o.values[f] != nil && !slices.Contains(op.fields, f) {
			return nil, op.unknownField(f.String())
		}
	}
	for _, f := range op.fields {
		if o.values[f] == nil {
			return nil, fmt.Errorf("%s needs the field %s", op.name, f)
		}
	}
	return op, nil
}

func operationNamed(value jsontext.Value) (*operation, error) {
	if value.Kind() == '"' {
		name := unquote(value)
		for i := range operations {
			if operations[i].name == string(name) {
				return &operations[i], nil
			}
		}
	}
	var known []string
	for _, op := range operations {
		known = append(known, op.name)
	}
	if value == nil {
		return nil, fmt.Errorf(`the field "op" is missing; it is one of %s`, strings.Join(known, ", "))
	}
	return nil, fmt.Errorf("unknown op %s; it is one of %s", excerpt(value), strings.Join(known, ", "))
}

func (op *operation) unknownField(key string) error {
	var known []string
	for _, f := range op.fields {
		known = append(known, f.String())
	}
	return fmt.Errorf("unknown field %s; %s takes %s", key, op.name, strings.Join(append(known, `an optional "id"`), ", "))
}

func (p *parser) edits(list jsontext.Value) ([]board.Edit, error) {
	if list.Kind() != '[' {
		return nil, wrongType(fieldOps.String(), "an array of changes", list)
	}
	var elements []jsontext.Value
	err := p.scanner.each(list, func(_, element jsontext.Value) error {
		elements = append(elements, element)
		return nil
	})
	if err != nil {
		return nil, err
	}
	var edits []board.Edit
	for i, element := range elements {
		edit, err := p.innerEdit(element)
		if err != nil {
			return nil, inOps(i, err)
		}
		edits = append(edits, edit)
	}
	return edits, nil
}

func (p *parser) innerEdit(text jsontext.Value) (board.Edit, error) {
	fields, err := p.split(text)
	if err != nil {
		return board.Edit{}, err
	}
	op, err := fields.operation(p.holdsPoints)
	if err != nil {
		return board.Edit{}, err
	}
	if op.action != actEdit {
		return board.Edit{}, errors.New(op.name + ` cannot stand inside "ops"`)
	}
	return p.edit(op, &fields)
}

func inOps(index int, err error) error { return fmt.Errorf("ops[%d]: %w", index, err) }

func wrongType(what, want string, got jsontext.Value) error {
	return fmt.Errorf("%s must be %s, not %s", what, want, excerpt(got))
}
