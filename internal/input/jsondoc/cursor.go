package jsondoc

import (
	"bytes"
	"cmp"

	"github.com/go-json-experiment/json/jsontext"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

// cursor walks one value of a document. Each visit must consume one value.
type cursor struct {
	*Document
	decoder *jsontext.Decoder
	start   int
}

func (d *Document) cursorAt(offset int) *cursor {
	// Duplicate names are let through, to be refused with both their places.
	decoder := jsontext.NewDecoder(bytes.NewBuffer(d.strict[offset:]), jsontext.AllowDuplicateNames(true))
	return &cursor{Document: d, decoder: decoder, start: offset}
}

func (c *cursor) consumed() int { return c.start + int(c.decoder.InputOffset()) }

// offset is where the next token starts.
func (c *cursor) offset() int {
	rest := c.text[c.consumed():]
	if c.decoder.StackDepth() == 0 {
		return len(c.text) - len(bytes.TrimLeft(rest, " \t\r\n"))
	}
	return len(c.text) - len(bytes.TrimLeft(rest, " \t\r\n,:"))
}

func (c *cursor) place() source.Place { return c.placeOf(c.offset()) }

func (c *cursor) kind() jsontext.Kind { return c.decoder.PeekKind() }

// raw consumes a value and returns it as it is written.
func (c *cursor) raw() ([]byte, error) {
	value, err := c.decoder.ReadValue()
	end := c.consumed()
	return c.text[end-len(value) : end], err
}

// unexpected is the error for a value of the wrong kind.
func (c *cursor) unexpected(want string) error {
	at := c.place()
	found, err := c.raw()
	return cmp.Or(err, at.Errorf("expected %s, and found %s", want, source.Quote(found)))
}

func (c *cursor) walk(open, end jsontext.Kind, want string, visit func() error) error {
	if c.kind() != open {
		return c.unexpected(want)
	}
	_, err := c.decoder.ReadToken()
	for err == nil && c.kind() != end {
		err = visit()
	}
	if err == nil {
		_, err = c.decoder.ReadToken()
	}
	return cmp.Or(err, c.file.Err())
}

func (c *cursor) elements(want string, visit func() error) error {
	return c.walk('[', ']', want, visit)
}

func (c *cursor) members(want string, visit func(name []byte, at source.Place) error) error {
	return c.walk('{', '}', want, func() error {
		at := c.place()
		name, err := c.name()
		if err != nil {
			return err
		}
		return visit(name, at)
	})
}

// name consumes a string, or a number that serves as a name.
func (c *cursor) name() ([]byte, error) {
	kind := c.kind()
	if kind != '"' && kind != '0' {
		return nil, c.unexpected("a name")
	}
	text, err := c.raw()
	switch {
	case err != nil || kind == '0':
		return text, err
	case bytes.IndexByte(text, '\\') < 0:
		return text[1 : len(text)-1], nil
	}
	return jsontext.AppendUnquote(nil, text)
}

// cell consumes a number, null, or a string that holds a plain number or a mark.
func (c *cursor) cell(use number.Use) (number.Value, error) {
	text, err := c.raw()
	if err != nil {
		return number.Value{}, err
	}
	start := c.consumed() - len(text)
	if text[0] == '"' {
		text = bytes.TrimSpace(text[1 : len(text)-1])
	}
	v, err := use.Plain(text)
	if err != nil {
		return v, c.placeOf(start).Errorf("%w", err)
	}
	return v, nil
}

// peek returns the kinds of the next few tokens without consuming them. Names of members count.
func (c *cursor) peek(n int) string {
	ahead, kinds := c.cursorAt(c.offset()), make([]byte, 0, n)
	for range n {
		token, err := ahead.decoder.ReadToken()
		if err != nil {
			break
		}
		kinds = append(kinds, byte(token.Kind()))
		if ahead.decoder.StackDepth() == 0 {
			break
		}
	}
	return string(kinds)
}
