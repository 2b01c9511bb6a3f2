package stream

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"
)

// scanner takes JSON apart one level at a time. It allocates nothing once it is warm.
type scanner struct {
	source  bytes.Buffer
	decoder jsontext.Decoder
}

// Duplicates are found later, among names that are equal in meaning, and worded by their place.
var allowDuplicates = jsontext.AllowDuplicateNames(true)

func (s *scanner) reset(text []byte) {
	s.source = *bytes.NewBuffer(text)
	s.decoder.Reset(&s.source, allowDuplicates)
}

// each calls visit with the members of an object, or with the elements of an array and no key.
// Keys and values are parts of text. visit must not use the scanner.
func (s *scanner) each(text jsontext.Value, visit func(key, value jsontext.Value) error) error {
	s.reset(text)
	opening, err := s.decoder.ReadToken()
	if err != nil {
		return err
	}
	isObject := opening.Kind() == '{'
	for kind := s.decoder.PeekKind(); kind != '}' && kind != ']'; kind = s.decoder.PeekKind() {
		var key jsontext.Value
		if isObject {
			key, err = s.value(text)
			if err != nil {
				return err
			}
		}
		value, err := s.value(text)
		if err != nil {
			return err
		}
		if err := visit(key, value); err != nil {
			return err
		}
	}
	if _, err := s.decoder.ReadToken(); err != nil {
		return err
	}
	if len(trimSpace(text[s.decoder.InputOffset():])) > 0 {
		return errors.New("something follows the object; send one request a line")
	}
	return nil
}

func (s *scanner) value(text []byte) (jsontext.Value, error) {
	value, err := s.decoder.ReadValue()
	end := int(s.decoder.InputOffset())
	return text[end-len(value) : end], err
}

// depth returns how deeply a well-formed value is nested.
func (s *scanner) depth(value jsontext.Value) int {
	deepest := 0
	for s.reset(value); ; {
		if _, err := s.decoder.ReadToken(); err != nil {
			return deepest
		}
		deepest = max(deepest, s.decoder.StackDepth())
	}
}

func trimSpace(text []byte) []byte { return bytes.Trim(text, " \t\r") }

// unquote returns the content of a well-formed string, without copying if it has no escapes.
func unquote(text jsontext.Value) []byte {
	if bytes.IndexByte(text, '\\') < 0 {
		return text[1 : len(text)-1]
	}
	content, _ := jsontext.AppendUnquote(nil, text)
	return content
}

var stringOrConstant = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|Infinity|NaN`)

// withoutConstants turns the words that Python and JavaScript write for non-finite floats into
// JSON: Infinity into a number that counts as infinite, NaN into a string, which no cost can be.
func withoutConstants(line []byte) []byte {
	if !bytes.Contains(line, []byte("Infinity")) && !bytes.Contains(line, []byte("NaN")) {
		return line
	}
	return stringOrConstant.ReplaceAllFunc(line, func(found []byte) []byte {
		switch found[0] {
		case 'I':
			return []byte("1e999")
		case 'N':
			return []byte(`"NaN"`)
		}
		return found
	})
}

// syntaxError words an error of scanner.each on a line.
func syntaxError(line []byte, err error) error {
	syntax, ok := errors.AsType[*jsontext.SyntacticError](err)
	switch {
	case !ok:
		return err
	case !utf8.Valid(line) || bytes.IndexByte(line, 0) >= 0:
		return errors.New("the line is not UTF-8 text")
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("invalid JSON: the line ends inside the object; a request must stand on one line")
	}
	return fmt.Errorf("invalid JSON at byte %d: %w", syntax.ByteOffset+1, syntax.Err)
}

// excerpt returns enough of a value to know it by in a message.
func excerpt(value []byte) string {
	const most = 40
	if len(value) <= most {
		return strings.ToValidUTF8(string(value), "\ufffd")
	}
	return strings.ToValidUTF8(string(value[:most]), "") + "…"
}
