package stream

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

// replies are the lines that wait to be written. The frequent ones are built without reflection.
type replies struct {
	text  []byte
	start int // of the line being built
}

func (r *replies) outcome(id jsontext.Value, seq uint64, o board.Outcome) {
	r.raw(`{"seq":`)
	r.text = strconv.AppendUint(r.text, seq, 10)
	r.raw(`,"total":`)
	r.raw(o.Total.String())
	r.raw(`,"size":`)
	r.integer(o.Size)
	r.raw(`,"moves":[`)
	for i, move := range o.Moves {
		if i > 0 {
			r.raw(",")
		}
		r.raw(`{"row":`)
		r.quoted(move.Row)
		r.raw(`,"from":`)
		r.partner(move.From)
		r.raw(`,"to":`)
		r.partner(move.To)
		r.raw("}")
	}
	r.raw("]")
	r.end(id)
}

func (r *replies) refusal(id jsontext.Value, line int, err error) {
	r.raw(`{"error":`)
	r.quoted(err.Error())
	r.raw(`,"line":`)
	r.integer(line)
	r.end(id)
}

// wholeState is the reply to get.
type wholeState struct {
	Seq  uint64 `json:"seq"`
	Size int    `json:"size"`
	*job.Document
	Rows   []string    `json:"rows"`
	Cols   []string    `json:"cols"`
	RowsAt [][]float64 `json:"rows_at,omitzero"` // among points
	ColsAt [][]float64 `json:"cols_at,omitzero"`
}

func (r *replies) state(id jsontext.Value, b *board.Board) error {
	doc, p := b.Document(), b.Problem()
	buffer := bytes.NewBuffer(r.text)
	encoder := json.NewEncoder(buffer)
	encoder.SetEscapeHTML(false)
	var at [2][][]float64
	if points := b.Points(); points != nil {
		for side, all := range points.Coordinates {
			at[side] = slices.AppendSeq([][]float64{}, slices.Chunk(all, points.Dims))
		}
	}
	if err := encoder.Encode(wholeState{b.Seq(), len(doc.Pairs), doc, p.Rows.Names, p.Cols.Names, at[board.Rows], at[board.Cols]}); err != nil {
		return err
	}
	r.text = bytes.TrimSuffix(buffer.Bytes(), []byte("}\n"))
	r.end(id)
	return nil
}

func (r *replies) raw(text string) { r.text = append(r.text, text...) }

func (r *replies) integer(n int) { r.text = strconv.AppendInt(r.text, int64(n), 10) }

func (r *replies) quoted(text string) {
	r.text, _ = jsontext.AppendQuote(r.text, text) // bytes that are not UTF-8 are replaced
}

func (r *replies) partner(name string) {
	if name == "" {
		r.raw("null")
	} else {
		r.quoted(name)
	}
}

// end echoes the id and closes the line.
func (r *replies) end(id jsontext.Value) {
	if id != nil {
		r.raw(`,"id":`)
		// Between tokens JSON allows a carriage return, which some readers take for a line end.
		r.text = append(r.text, bytes.ReplaceAll(id, []byte("\r"), nil)...)
	}
	r.escapeControls()
	r.raw("}\n")
	r.start = len(r.text)
}

// escapeControls keeps from a terminal the control characters that JSON allows in strings.
func (r *replies) escapeControls() {
	at := slices.IndexFunc(r.text[r.start:], func(c byte) bool { return c > '~' })
	if at < 0 {
		return
	}
	rest := string(r.text[r.start+at:])
	r.text = r.text[:r.start+at]
	for _, c := range rest {
		if text := string(c); c <= '~' || output.Printable(text) == text {
			r.raw(text)
		} else {
			r.text = fmt.Appendf(r.text, `\u%04x`, c)
		}
	}
}

func (r *replies) clear() { r.text, r.start = r.text[:0], 0 }
