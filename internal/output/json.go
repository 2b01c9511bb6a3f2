package output

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"unicode/utf8"
)

// WriteJSON writes v as indented JSON in which every control character is escaped.
func WriteJSON[T any](w io.Writer, v T) error { return newEncoder(w, "").Encode(v) }

// WriteJSONList writes what WriteJSON would of object if its field of this name, an empty
// list, held items. It holds the text of only one item at a time.
func WriteJSONList[T, O any](w io.Writer, object O, name string, items []T) error {
	const indent = "    "
	var frame, text bytes.Buffer
	if err := WriteJSON(&frame, object); err != nil {
		return err
	}
	opening := fmt.Appendf(nil, "\n  %q: [", name)
	before, after, found := bytes.Cut(frame.Bytes(), opening)
	if !found {
		return fmt.Errorf("the object has no list %q", name)
	}
	text.Write(before)
	text.Write(opening)
	encoder := newEncoder(&text, indent)
	for k := range items {
		text.WriteString("\n" + indent)
		if err := encoder.Encode(&items[k]); err != nil {
			return err
		}
		if _, err := w.Write(bytes.TrimSuffix(text.Bytes(), []byte("\n"))); err != nil {
			return err
		}
		text.Reset()
		if k+1 < len(items) {
			text.WriteString(",")
		} else {
			text.WriteString("\n  ")
		}
	}
	_, err := io.Copy(w, io.MultiReader(&text, bytes.NewReader(after)))
	return err
}

func newEncoder(w io.Writer, prefix string) *json.Encoder {
	encoder := json.NewEncoder(controlEscaper{w})
	encoder.SetEscapeHTML(false)
	encoder.SetIndent(prefix, "  ")
	return encoder
}

// controlEscaper escapes the control characters from DEL up, which JSON allows in strings.
// It relies on json.Encoder handing over a whole value in one write.
type controlEscaper struct{ w io.Writer }

func (e controlEscaper) Write(p []byte) (int, error) {
	rest := p
	for {
		at := bytes.IndexFunc(rest, func(r rune) bool { return r > '~' && isControl(r) })
		if at < 0 {
			_, err := e.w.Write(rest)
			return len(p), err
		}
		r, size := utf8.DecodeRune(rest[at:])
		if _, err := fmt.Fprintf(e.w, `%s\u%04x`, rest[:at], r); err != nil {
			return 0, err
		}
		rest = rest[at+size:]
	}
}
