package stream

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"testing"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/job"
)

// reply is any line of output.
type reply struct {
	job.Document
	Seq        uint64
	Size       int
	Moves      []struct{ Row, From, To string } `json:"moves"`
	Rows, Cols []string
	Error      string
	Line       int

	text string
}

// client talks to a stream in lockstep, so every test through it also shows that a reply comes
// without further input.
type client struct {
	t     *testing.T
	in    io.WriteCloser
	out   *bufio.Reader
	done  chan error
	first reply
}

func connect(t *testing.T, b *board.Board, opts Options) *client {
	t.Helper()
	requests, in := io.Pipe()
	out, replies := io.Pipe()
	c := &client{t: t, in: in, out: bufio.NewReader(out), done: make(chan error, 1)}
	go func() {
		err := Serve(t.Context(), b, requests, replies, opts)
		replies.CloseWithError(err)
		c.done <- err
	}()
	c.first = c.read()
	return c
}

func (c *client) read() reply {
	c.t.Helper()
	text, err := c.out.ReadString('\n')
	if err != nil {
		c.t.Fatal(err)
	}
	r := reply{text: text}
	if err := json.Unmarshal([]byte(text), &r); err != nil {
		c.t.Fatalf("%v in the reply %s", err, text)
	}
	return r
}

func (c *client) send(line string) reply {
	c.t.Helper()
	if _, err := fmt.Fprintln(c.in, line); err != nil {
		c.t.Fatal(err)
	}
	return c.read()
}

func (c *client) get() reply { return c.send(`{"op": "get"}`) }

func (c *client) close() {
	c.t.Helper()
	c.in.Close()
	if err := <-c.done; err != nil {
		c.t.Fatal(err)
	}
}

func emptyBoard(tb testing.TB, flags job.Flags) *board.Board {
	tb.Helper()
	b, _, err := board.Start(tb.Context(), &job.Problem{Costs: job.Costs{Ints: new(job.Numbers[int64])}, Flags: flags})
	if err != nil {
		tb.Fatal(err)
	}
	return b
}

// shifts has Ana on Mon and Ben on Tue, at a total of 7, and seq 1.
func shifts(tb testing.TB) *board.Board {
	tb.Helper()
	return shiftsUnder(tb, job.Flags{Match: job.MatchAll})
}

func shiftsUnder(tb testing.TB, flags job.Flags) *board.Board {
	tb.Helper()
	b := emptyBoard(tb, flags)
	answers(tb, b, Options{}, `{"op": "batch", "ops": [`+
		`{"op": "set_col", "col": "Mon", "costs": []}, {"op": "set_col", "col": "Tue", "costs": {}},`+
		`{"op": "set_row", "row": "Ana", "costs": [3, 5]}, {"op": "set_row", "row": "Ben", "costs": [6, 4]}]}`)
	return b
}

// answers returns the replies to a whole input, without the starting state.
func answers(tb testing.TB, b *board.Board, opts Options, input string) []string {
	tb.Helper()
	var out strings.Builder
	if err := Serve(tb.Context(), b, strings.NewReader(input), &out, opts); err != nil {
		tb.Fatal(err)
	}
	return strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n")[1:]
}
