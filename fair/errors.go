package fair

import (
	"errors"
	"fmt"

	"example.com/rematch/fair/internal/basic"
)

// NoItem stands where an item could be named and none is concerned.
const NoItem = -1

// Errors about the arguments of a call, for use with [errors.Is].
var (
	ErrShape       = errors.New("wrong number of agents or items")
	ErrIndex       = errors.New("no such agent or item")
	ErrDuplicate   = errors.New("item given twice")
	ErrMethod      = errors.New("unknown method")
	ErrNotAdditive = errors.New("values are not additive")
	ErrEnvyCycle   = errors.New("no payments remove the envy: passing bundles around would raise the total value")
)

// The causes of a [ValueError].
var (
	ErrNaN         = errors.New("value is NaN")
	ErrOverflow    = errors.New("value is infinite, or larger in size than 1e290")
	ErrNegative    = errors.New("value is negative")
	ErrNotMonotone = errors.New("value falls when the item is added")
	ErrConflict    = errors.New("the agent cannot hold the item")
)

// pinError is an ErrConflict in the opposite words.
type pinError struct{}

func (pinError) Error() string { return "the item is pinned to the agent, who does not have it" }

func (pinError) Unwrap() error { return ErrConflict }

// ValueError reports a value that cannot be used.
type ValueError struct {
	Agent int
	Item  int // the item being valued or added to a bundle, or NoItem
	Err   error
}

// Error names the agent, the item and the cause.
func (e *ValueError) Error() string {
	if e.Item == NoItem {
		return fmt.Sprintf("agent %d: %v", e.Agent, e.Err)
	}
	return fmt.Sprintf("agent %d, item %d: %v", e.Agent, e.Item, e.Err)
}

// Unwrap returns the cause.
func (e *ValueError) Unwrap() error { return e.Err }

// usable is false for NaN too.
func usable(value float64) bool { return -basic.MaxValue <= value && value <= basic.MaxValue }

// unusableError says what is wrong with a value that is not usable.
func unusableError(agent, item int, value float64) error {
	if value > 0 || value < 0 {
		return &ValueError{agent, item, ErrOverflow}
	}
	return &ValueError{agent, item, ErrNaN}
}

func fallingError(agent, item int, before, after float64) error {
	return &ValueError{agent, item, fmt.Errorf("%w, from %v to %v", ErrNotMonotone, before, after)}
}

func checkIndex(kind string, index, count int) error {
	if index < 0 || index >= count {
		return fmt.Errorf("%w: %s %d of %d", ErrIndex, kind, index, count)
	}
	return nil
}
