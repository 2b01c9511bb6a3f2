package message

import (
	"fmt"
	"slices"
)

// Place is a line of a file or a cell in it, counted from 1.
type Place struct {
	Line  int
	Col   int32 // 0 for the whole line
	Sheet bool  // in a worksheet, where cells go by names such as B3
}

// Cell returns the place of a cell of this line, by its index from 0.
func (p Place) Cell(index int) Place {
	p.Col = int32(index + 1)
	return p
}

func (p Place) String() string {
	switch {
	case p.Sheet && p.Col == 0:
		return fmt.Sprintf("row %d", p.Line)
	case p.Sheet:
		letters := ""
		for col := p.Col; col > 0; col = (col - 1) / 26 {
			letters = string('A'+(col-1)%26) + letters
		}
		return fmt.Sprintf("cell %s%d", letters, p.Line)
	case p.Col == 0:
		return fmt.Sprintf("line %d", p.Line)
	}
	return fmt.Sprintf("line %d, column %d", p.Line, p.Col)
}

// Errorf returns an error that opens with the place.
func (p Place) Errorf(format string, args ...any) error {
	m := Errorf("%s%w", Part{Text: p.String() + ": ", IsPlace: true}, Errorf(format, args...))
	m.At = p
	return m
}

// About puts in front of an error that opens with its place what stands there, as in `"Ana", at line 3: …`.
func About(subject string, placed error) error {
	m := Of(placed)
	if !m.Parts[0].IsPlace {
		return Errorf("%s: %w", subject, placed)
	}
	m.Parts = slices.Replace(m.Parts, 0, 1, Part{Text: subject}, Part{Text: ", at " + m.At.String(), IsPlace: true}, Part{Text: ": "})
	return m
}

// InFile returns an error or a notice that opens with the name of its file.
func InFile(name string, err error) *Message {
	return Errorf("%s%w", Part{Text: name + ": ", IsPlace: true}, err)
}
