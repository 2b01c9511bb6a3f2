package board

import "encoding/json"

// Side is the rows or the columns.
type Side uint8

// The two sides. They index arrays of two.
const (
	Rows Side = iota
	Cols
)

// Other returns the opposite side.
func (s Side) Other() Side { return 1 - s }

// String returns the word for one member of the side.
func (s Side) String() string { return [...]string{"row", "column"}[s] }

// Op is a kind of edit.
type Op uint8

// The edits, each with the fields of Edit that it uses besides Side and Name.
const (
	SetByName   Op = iota // Partners and Costs; other pairs are forbidden. Creates a new name
	SetInOrder            // Costs, one for each of the other side in order of creation. Creates a new name
	SetCost               // one of Partners and one of Costs; Side is Rows
	Remove                // none
	SetCapacity           // Capacity
	Pin                   // one of Partners; Side is Rows
	Unpin                 // likewise
	SetAt                 // At. Creates a new name
)

// Edit is one step of a change, around the row or column called Name.
type Edit struct {
	Op       Op
	Side     Side
	Name     string
	Partners []string
	Costs    []Cost
	Capacity int
	At       []float64
}

// Creates reports whether the edit makes its row or column if the name is new.
func (e *Edit) Creates() bool { return e.Op == SetByName || e.Op == SetInOrder || e.Op == SetAt }

// EditError is the refusal of one edit of a change, as opposed to that of their joint effect.
type EditError struct {
	Index int
	Err   error
}

func (e *EditError) Error() string { return e.Err.Error() }

func (e *EditError) Unwrap() error { return e.Err }

// Move says that a row lost the column From, gained the column To, or both. "" is no column.
type Move struct{ Row, From, To string }

// Outcome is what a change led to, or would lead to.
type Outcome struct {
	Total json.Number
	Size  int
	Moves []Move // by the rows' order of creation
}
