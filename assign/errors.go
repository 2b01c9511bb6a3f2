package assign

import (
	"errors"
	"fmt"
	"strings"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/verify"
)

// Errors to test for with [errors.Is].
var (
	// ErrInfeasible is behind every [*InfeasibleError].
	ErrInfeasible = errors.New("infeasible")
	// ErrNotVerified is behind every [*VerifyError].
	ErrNotVerified = errors.New("not verified")
	// ErrShape is a size or the length of a slice that does not fit.
	ErrShape = errors.New("wrong shape")
	// ErrIndex is a row or column that is out of range or vacant.
	ErrIndex = errors.New("no such index")
	// ErrOption is an option with a bad value, or one that the call cannot take.
	ErrOption = errors.New("bad option")
	// ErrPoint is behind every [*PointError].
	ErrPoint = errors.New("bad point")
	// ErrInBatch is a call that cannot be made inside [Solver.Batch] or [Solver.WhatIf].
	ErrInBatch = errors.New("not possible inside a batch")
	// ErrFormat is saved data that is damaged, foreign or from a newer release.
	ErrFormat = errors.New("not a saved Solver that this release reads")
)

// The causes of a [*CostError].
var (
	// ErrNaN is a cost that is not a number.
	ErrNaN = costs.ErrNaN
	// ErrUnbounded is a cost of -Inf when minimising.
	ErrUnbounded = costs.ErrUnbounded
	// ErrOverflow is an integer beyond [MaxCost].
	ErrOverflow = costs.ErrOverflow
	// ErrDuplicate is a pair that is given twice.
	ErrDuplicate = costs.ErrDuplicate
)

// CostError is a cell that cannot be accepted.
type CostError struct {
	Row, Col int
	Err      error
}

func (e *CostError) Error() string { return fmt.Sprintf("row %d, column %d: %v", e.Row, e.Col, e.Err) }

// Unwrap returns the cause.
func (e *CostError) Unwrap() error { return e.Err }

// InfeasibleError proves that the smaller side cannot be filled, or a rule not be kept:
// Cols are all the columns that Rows may take, and they have too little room for them.
type InfeasibleError struct {
	Rows, Cols  []int // ascending
	ColsCompete bool  // the other way round: Rows are all that Cols may take

	// The rest is set where minimums, groups or pins take part. Those who compete
	// then need Wanted partners in all, and can have only Offered.
	Wanted, Offered int
	// OwnLimit says that there is no lack of partners: Offered is then the capacity
	// of the one who competes, or of the one group to which they all belong.
	OwnLimit             bool
	RowGroups, ColGroups []int  // the groups that hold the offer down, by position
	Pins                 []Pair // the pins at these rows and columns
}

func (e *InfeasibleError) Error() string {
	competing, partners := listIndexes("row", e.Rows), listIndexes("column", e.Cols)
	if e.ColsCompete {
		competing, partners = partners, competing
	}
	if e.OwnLimit {
		return fmt.Sprintf("infeasible: the rules give %s %d partners, and leave room for %d", competing, e.Wanted, e.Offered)
	}
	if e.Wanted > 0 {
		return fmt.Sprintf("infeasible: the rules give %s %d partners, and %s can offer %d", competing, e.Wanted, partners, e.Offered)
	}
	return fmt.Sprintf("infeasible: %s to share among %s; MatchMost makes as many pairs as possible", partners, competing)
}

// Unwrap returns [ErrInfeasible].
func (e *InfeasibleError) Unwrap() error { return ErrInfeasible }

func listIndexes(noun string, indexes []int) string {
	const shown = 10
	text := strings.ReplaceAll(strings.Trim(fmt.Sprint(indexes[:min(shown, len(indexes))]), "[]"), " ", ", ")
	switch n := len(indexes); {
	case n == 0:
		return "no " + noun
	case n == 1:
		return fmt.Sprintf("1 %s (%s)", noun, text)
	case n > shown:
		text += ", …"
	}
	return fmt.Sprintf("%d %ss (%s)", len(indexes), noun, text)
}

// VerifyError is the reason why a result does not pass [Verify].
type VerifyError struct {
	Row, Col int // the place, or -1 where no row or no column is concerned
	Reason   string
}

func (e *VerifyError) Error() string {
	switch {
	case e.Row >= 0 && e.Col >= 0:
		return fmt.Sprintf("row %d, column %d: %s", e.Row, e.Col, e.Reason)
	case e.Row >= 0:
		return fmt.Sprintf("row %d: %s", e.Row, e.Reason)
	case e.Col >= 0:
		return fmt.Sprintf("column %d: %s", e.Col, e.Reason)
	default:
		return e.Reason
	}
}

// Unwrap returns [ErrNotVerified].
func (e *VerifyError) Unwrap() error { return ErrNotVerified }

// publicError translates an error of the engine.
func publicError(err error) error {
	if err == nil {
		return nil
	}
	if cost, ok := errors.AsType[*costs.Error](err); ok {
		return (*CostError)(cost)
	}
	if failure, ok := errors.AsType[*verify.Error](err); ok {
		return (*VerifyError)(failure)
	}
	s, ok := errors.AsType[*costs.Shortage](err)
	if !ok {
		return err
	}
	e := &InfeasibleError{
		Rows: s.Competing, Cols: s.Partners, Wanted: s.Wanted, Offered: s.Offered, OwnLimit: s.Own,
		RowGroups: s.Groups[costs.Rows], ColGroups: s.Groups[costs.Cols], Pins: pairsOf(s.Pins),
	}
	if s.Side == costs.Cols {
		e.Rows, e.Cols, e.ColsCompete = e.Cols, e.Rows, true
	}
	return e
}
