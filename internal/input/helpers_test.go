package input

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/rematch/internal/job"
)

// show writes costs on one line: the names that were found, then the cells by
// row, with x for a forbidden pair and a point in every float.
func show(c *job.Problem) string {
	var parts []string
	if c.Rows.Named {
		parts = append(parts, "rows "+strings.Join(c.Rows.Names, ","))
	}
	if c.Cols.Named {
		parts = append(parts, "cols "+strings.Join(c.Cols.Names, ","))
	}
	if c.Ints != nil {
		return strings.Join(append(parts, showCells(c, c.Ints, math.MaxInt64, "%d")), "; ")
	}
	return strings.Join(append(parts, "floats "+showCells(c, c.Floats, math.Inf(1), "%v")), "; ")
}

func showCells[T int64 | float64](c *job.Problem, n *job.Numbers[T], forbidden T, verb string) string {
	cells := make([][]string, len(c.Rows.Names))
	for i := range cells {
		cells[i] = strings.Fields(strings.Repeat("x ", len(c.Cols.Names)))
	}
	for k, cost := range n.Cells {
		if cost != forbidden {
			cells[k/len(c.Cols.Names)][k%len(c.Cols.Names)] = fmt.Sprintf(verb, cost)
		}
	}
	for _, e := range n.Edges {
		cells[e.Row][e.Col] = fmt.Sprintf(verb, e.Cost)
	}
	rows := make([]string, len(cells))
	for i, row := range cells {
		rows[i] = strings.Join(row, " ")
	}
	return strings.Join(rows, " / ")
}

func writeFile(t testing.TB, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// example is a file with what must come of it. A notice or an error is given
// by parts that it must hold, joined by " & ".
type example struct {
	name, content string
	opts          Options
	want          string
	notice        string // empty if there must be none
	err           string
}

// check reads each example from a file, whose size is known, and from a pipe.
func check(t *testing.T, examples []example) {
	t.Helper()
	checkWith(t, examples, func(path string, opts Options) (string, []string, error) {
		c, err := ReadCosts(t.Context(), path, opts)
		if err != nil {
			return "", nil, err
		}
		return show(c), c.Notices.Texts(), nil
	})
}

func checkWith(t *testing.T, examples []example, read func(string, Options) (string, []string, error)) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			e.opts.Stdin = strings.NewReader(e.content)
			for _, path := range []string{writeFile(t, e.content), "-"} {
				got, notices, err := read(path, e.opts)
				if !e.judge(t, got, strings.Join(notices, "\n"), err) {
					return
				}
			}
		})
	}
}

func (e example) judge(t *testing.T, got, notices string, err error) bool {
	t.Helper()
	switch {
	case e.err != "" && err == nil:
		t.Errorf("read as %q; want an error with %q", got, e.err)
	case err != nil && (e.err == "" || !holds(err.Error(), e.err)):
		t.Errorf("error %q; want %q", err, e.err+e.want)
	case got != e.want:
		t.Errorf("read as %q; want %q", got, e.want)
	case (notices == "") != (e.notice == "") || !holds(notices, e.notice):
		t.Errorf("notices %q; want %q", notices, e.notice)
	}
	return !t.Failed()
}

func holds(message, parts string) bool {
	for part := range strings.SplitSeq(parts, " & ") {
		if !strings.Contains(message, part) {
			return false
		}
	}
	return true
}
