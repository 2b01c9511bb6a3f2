package bridge

import (
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// The package's behaviour is tested from Python. These tests cover what cannot be seen or caused from there.

func finish(request string, buffers ...unsafe.Pointer) string {
	c := Begin([]byte(request), buffers)
	defer c.End()
	for {
		if reply := c.Wait(); reply != nil {
			return string(reply)
		}
	}
}

func TestEveryLongOperationObeysItsContext(t *testing.T) {
	const n = 40
	cells, out := make([]float64, n*n), make([]int64, 2*n)
	random := rand.New(rand.NewPCG(1, 2))
	for k := range cells {
		cells[k] = random.Float64()
	}
	requestFor := func(op string) *request {
		return &request{
			Op: op, Solver: 1, memory: memory{unsafe.Pointer(&cells[0]), unsafe.Pointer(&out[0])},
			Matrices: Matrices{Count: 1, Rows: n, Cols: n, Floats: true},
			Table:    table{Shape: [2]int{n, n}, Cells: array{Length: n * n, Floats: true}},
			Edits:    []edit{{Op: "in_order", Name: "0", Numbers: &array{Length: n, Floats: true}}},
		}
	}
	done, cancel := context.WithCancel(t.Context())
	cancel()
	defer Close(1)
	for _, op := range []string{"matrices", "solve", "divide", "open", "change"} {
		if _, err := requestFor(op).run(done); !errors.Is(err, context.Canceled) {
			t.Errorf("%s went on: %v", op, err)
		}
		if _, err := requestFor(op).run(t.Context()); err != nil {
			t.Errorf("%s: %v", op, err)
		}
	}
}

func TestABadRequestIsAnsweredAndNeverPanics(t *testing.T) {
	for request, want := range map[string]string{
		`{`:                           `"kind":"value"`,
		`{"Op":"dance"}`:              `unknown operation`,
		`{"Op":"change","Solver":99}`: `the Solver is closed`,
		`{"Op":"solve","Table":{"Shape":[1,1],"Cells":{"Buffer":3}}}`: `"kind":"misuse","message":"rematch failed`,
	} {
		if got := finish(request, nil, nil); !strings.Contains(got, want) {
			t.Errorf("%s gives %s", request, got)
		}
	}
}

func TestAWorkerOfAStackSurvivesAPanic(t *testing.T) {
	cells, out := make([]int64, 2), make([]int64, 4)
	m := Matrices{Count: 2, Rows: 1, Cols: 1}
	if _, err := m.solveRange(t.Context(), unsafe.Pointer(&cells[0]), unsafe.Pointer(&out[0]), 0, m.Count+1); err == nil || !strings.Contains(err.Error(), "rematch failed") {
		t.Errorf("a matrix past the end gives %v", err)
	}
}

func TestPythonsWordsLeaveNamesAlone(t *testing.T) {
	for want, m := range map[string]*message.Message{
		`goal="worst" cannot be combined with row_min`:      message.Errorf("%s cannot be combined with %s", setting.Goal.Is("worst"), setting.RowMin),
		`row "--pin \" the stream": method="auto"`:          message.Errorf("row %q: %s", `--pin " the stream`, setting.Method.Is("auto")),
		`the Solver takes 2 rows (the stream, --pin, a--b)`: message.Errorf("%s takes 2 rows (%s)", message.Stream, "the stream, --pin, a--b"),
		`too many; ask for fewer`:                           message.Errorf("too many").Advise("ask for fewer").Advise("or raise it with %s", setting.MaxCells),
		`"Ana": it is NaN`:                                  message.InFile("standard input", message.About(`"Ana"`, message.Place{Line: 2}.Errorf("it is NaN"))),
	} {
		if got := inPythonWords(m); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestPythonsKeywordsAreTheSettings(t *testing.T) {
	keyword := regexp.MustCompile(`(?m)\b([a-z_]+): `)
	for command, c := range map[setting.Commands]struct{ file, function string }{
		setting.Solve: {"_solve.py", "def solve("}, setting.Stream: {"_solver.py", "class Solver"}, setting.Divide: {"_divide.py", "def divide("},
	} {
		source, err := os.ReadFile(filepath.Join("..", "..", "python", "src", "rematch", c.file))
		if err != nil {
			t.Fatal(err)
		}
		_, rest, _ := strings.Cut(string(source), c.function)
		_, rest, _ = strings.Cut(rest, "*,")
		signature, _, _ := strings.Cut(rest, "->")
		var got, want []string
		for _, found := range keyword.FindAllStringSubmatch(signature, -1) {
			got = append(got, found[1])
		}
		for _, s := range setting.All {
			if s.Of&command != 0 && s.IsInPython() {
				want = append(want, s.Name.Keyword())
			}
		}
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(got, want) {
			t.Errorf("%s has the keywords\n%q, and the list\n%q", c.file, got, want)
		}
	}
}
