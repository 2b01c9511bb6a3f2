// Package jsondoc reads tables and valuations from JSON, in the order in which
// they are written and with Python's Infinity allowed.
package jsondoc

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"

	"github.com/go-json-experiment/json/jsontext"

	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

var opening = regexp.MustCompile(`^\s*(\{\s*("|'|\}|$)|\[\s*([\[\]{"\d-]|$))`)

// Detect reports whether text starts as a JSON array or object does.
func Detect(head []byte) bool { return opening.Match(head) }

// Document is well-formed JSON that is within the limits.
type Document struct {
	file   *source.File
	text   []byte
	strict []byte // the text with Infinity and NaN overwritten by digits
	commas int

	placed, line, lineStart int // how far placeOf has counted
}

// Load reads and checks a document.
func Load(file *source.File) (*Document, error) {
	text, err := file.ReadUnicode()
	if err != nil {
		return nil, err
	}
	d := &Document{file: file, text: text, strict: text}
	if err := d.survey(); err != nil {
		return nil, err
	}
	return d, d.checkSyntax()
}

// Text returns the document as UTF-8.
func (d *Document) Text() []byte { return d.text }

// survey applies the limits on depth and strings before anything is parsed, and masks Python's words.
func (d *Document) survey() error {
	limits, depth := d.file.Limits, int64(0)
	for i := 0; i < len(d.text); i++ {
		switch d.text[i] {
		case '"':
			end := stringEnd(d.text, i)
			if int64(end-i) > limits.Line {
				return limits.CheckLine(d.placeOf(i).Line, end-i)
			}
			i = end
		case '[', '{':
			depth++
			if depth > limits.Depth {
				return d.placeOf(i).Errorf("%w", message.Limitf(setting.MaxDepth, "the JSON is nested deeper than the limit of %d", limits.Depth))
			}
		case ']', '}':
			depth--
		case ',':
			d.commas++
		case 'I':
			d.mask(i, "Infinity")
		case 'N':
			d.mask(i, "NaN")
		}
	}
	return nil
}

func stringEnd(text []byte, start int) int {
	i := start + 1
	for ; i < len(text) && text[i] != '"'; i++ {
		if text[i] == '\\' {
			i++
		}
	}
	return i
}

func (d *Document) mask(at int, word string) {
	if !bytes.HasPrefix(d.text[at:], []byte(word)) {
		return
	}
	if &d.strict[0] == &d.text[0] {
		d.strict = bytes.Clone(d.text)
	}
	copy(d.strict[at:at+len(word)], "11111111")
}

func (d *Document) checkSyntax() error {
	c := d.cursorAt(0)
	_, err := c.decoder.ReadValue()
	if err == nil {
		if rest := c.offset(); rest < len(d.text) {
			return d.placeOf(rest).Errorf("there is more after the end of the JSON document")
		}
		return nil
	}
	if errors.Is(err, io.EOF) {
		return errors.New("the file is empty")
	}
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		return d.placeOf(int(syntax.ByteOffset)).Errorf("this is not valid JSON: %w", syntax.Err)
	}
	return fmt.Errorf("this is not valid JSON: %w", err)
}

// placeOf gives the line of an offset, and its column in bytes. Asked in
// ascending order, it takes linear time in all.
func (d *Document) placeOf(offset int) source.Place {
	offset = min(offset, len(d.text))
	if offset < d.placed {
		d.placed, d.line, d.lineStart = 0, 0, 0
	}
	passed := d.text[d.placed:offset]
	if ends := bytes.Count(passed, []byte("\n")); ends > 0 {
		d.line += ends
		d.lineStart = d.placed + bytes.LastIndexByte(passed, '\n') + 1
	}
	d.placed = offset
	return source.Place{Line: d.line + 1}.Cell(offset - d.lineStart)
}
