// Package bridge does the work of the Python package. A request and its reply are JSON, and arrays
// stay in the caller's memory. Package cshared exports it to C; this one needs no C compiler.
//
// The two ends are built and shipped together, so the protocol is private and may change.
package bridge

import (
	"context"
	"encoding/json"
	"fmt"
	"time"
	"unsafe"

	"example.com/rematch/internal/board"
)

// patience is how long a caller is kept from handling its signals.
const patience = 20 * time.Millisecond

// quickSteps bounds the work that is done on the caller's thread, where nothing can stop it.
// Handing it to another would take longer than most such work does.
const quickSteps = 1 << 24

// request has the fields of every operation.
type request struct {
	Op       string
	Matrices Matrices
	Table    table
	Points   *[2]table // the rows' and the columns', in place of Table
	Headings []string  // of a frame of points
	Flags    solveFlags
	Terms    divideFlags
	Document json.RawMessage // of values, in place of Table
	Solver   uint64
	Edits    []edit
	Try      bool
	Saved    []byte
	Side     board.Side // with Name, the member whose partners are wanted
	Name     string

	Successor uint64      // the solver that a reset opens
	Former    [2][]string // for a reset, the name that each member would have had before

	memory memory
}

// reply has the fields of every result. A failed call has only Failure.
type reply struct {
	Failure    *failure        `json:"failure,omitempty"`
	Notices    []string        `json:"notices,omitempty"`
	Pairs      int             `json:"pairs,omitempty"`
	Spare      []int           `json:"spare,omitempty"`
	Assignment *assignment     `json:"assignment,omitempty"`
	Division   json.RawMessage `json:"division,omitempty"`
	Outcome    *outcome        `json:"outcome,omitempty"`
	Names      *[2][]string    `json:"names,omitempty"`
	Named      *[2]bool        `json:"named,omitempty"`
	Partners   []string        `json:"partners,omitempty"`
	Saved      []byte          `json:"saved,omitempty"`
}

var operations = map[string]func(context.Context, *request) (reply, error){
	"matrices": solveMatrices,
	"list":     solveList,
	"solve":    solve,
	"spare":    spareColumns,
	"divide":   divide,
	"open":     openSolver,
	"restore":  restoreSolver,
	"change":   onSolver((*solver).change),
	"outcome":  onSolver((*solver).outcome),
	"describe": onSolver((*solver).describe),
	"partners": onSolver((*solver).partners),
	"reset":    onSolver((*solver).reset),
	"save":     onSolver((*solver).save),
}

// Call is a request at work.
type Call struct {
	cancel context.CancelFunc
	done   chan struct{}
	reply  []byte
}

// Begin starts a request. Its arrays are in buffers, which must last until End returns.
func Begin(text []byte, buffers []unsafe.Pointer) *Call {
	ctx, cancel := context.WithCancel(context.Background())
	c, r := &Call{cancel: cancel, done: make(chan struct{})}, &request{memory: buffers}
	err := json.Unmarshal(text, r)
	work := func() {
		defer close(c.done)
		c.reply = respond(ctx, r, err)
	}
	if err != nil || r.isQuick() {
		work()
	} else {
		go work()
	}
	return c
}

// Wait returns the reply, or nil if there is none after a moment.
func (c *Call) Wait() []byte {
	select {
	case <-c.done:
		return c.reply
	default: // a timer would take longer than a quick call
	}
	select {
	case <-c.done:
		return c.reply
	case <-time.After(patience):
		return nil
	}
}

// End stops the work if it still goes on, and returns once it has let go of the buffers.
func (c *Call) End() {
	c.cancel()
	<-c.done
}

func respond(ctx context.Context, r *request, err error) []byte {
	var result reply
	if err == nil {
		result, err = r.run(ctx)
	}
	var text []byte
	if err == nil {
		text, err = json.Marshal(result)
	}
	if err != nil {
		text, _ = json.Marshal(reply{Failure: failureOf(err)}) // it holds only strings
	}
	return text
}

func (r *request) run(ctx context.Context) (_ reply, err error) {
	defer keepAlive(&err)
	operation, known := operations[r.Op]
	if !known {
		return reply{}, misuseError{fmt.Errorf("unknown operation %q", r.Op)}
	}
	return operation(ctx, r)
}

// keepAlive turns a panic, which would end the caller's process, into an error. It must be deferred.
func keepAlive(err *error) {
	if cause := recover(); cause != nil {
		*err = misuseError{fmt.Errorf("rematch failed: %v; unless an array was changed during the call, this is a bug", cause)}
	}
}
