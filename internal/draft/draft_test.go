package draft

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"example.com/rematch/assign"
	"example.com/rematch/internal/command"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type noStep struct{}

func (noStep) Update(_, _ int64) {}

func (noStep) End() {}

// unpack sets a command's flags from a recipe, and returns the files of its zip and the arguments.
func unpack(r Recipe, register func(*pflag.FlagSet)) (command.Env, []string) {
	var packed bytes.Buffer
	must(0, r.WriteZip(&packed))
	archive := must(zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len())))
	set := pflag.NewFlagSet("", pflag.ContinueOnError)
	register(set)
	must(0, set.Parse(strings.Fields(r.String())[2:]))
	return command.Env{
		Open:   func(name string) (io.Reader, error) { return archive.Open(name) },
		Notify: func(...*message.Message) {}, Start: func(string) command.Step { return noStep{} },
	}, set.Args()
}

// follow reads the job of a recipe to solve, as the command would.
func follow(t *testing.T, r Recipe) (*job.Problem, job.Flags) {
	t.Helper()
	var c command.Solve
	env, files := unpack(r, c.Register)
	costs, err := c.Read(t.Context(), env, files)
	if err != nil {
		t.Fatalf("%s: %v", r, err)
	}
	return costs, costs.Flags
}

func textFile(name, text string) File {
	return File{name, func(w io.Writer) error { _, err := io.WriteString(w, text); return err }}
}

// model is a problem by name, solved by trying everything. Each row takes one column, and there are places enough.
type model struct {
	kind            string
	rows, cols      []string
	costs           map[[2]string]float64
	at              map[string][]float64
	pins, forbidden map[[2]string]bool
	places          map[string]int
	shared          int // places of the first two columns together; 0 for no such rule
}

func (m model) clone() model {
	m.costs, m.at, m.pins, m.forbidden = maps.Clone(m.costs), maps.Clone(m.at), maps.Clone(m.pins), maps.Clone(m.forbidden)
	return m
}

func (m model) best(rows []string, taken map[string]int) float64 {
	if len(rows) == 0 {
		return 0
	}
	best := math.Inf(1)
	for _, col := range m.cols {
		pair := [2]string{rows[0], col}
		cost, isAllowed := m.costs[pair]
		if m.kind == "points" {
			cost, isAllowed = math.Hypot(m.at[rows[0]][0]-m.at[col][0], m.at[rows[0]][1]-m.at[col][1]), true
		}
		isPinnedElsewhere := slices.ContainsFunc(m.cols, func(other string) bool { return other != col && m.pins[[2]string{rows[0], other}] })
		if taken[col]++; isAllowed && !m.forbidden[pair] && !isPinnedElsewhere && taken[col] <= m.places[col] && (m.shared == 0 || taken["Art"]+taken["Judo"] <= m.shared) {
			best = min(best, cost+m.best(rows[1:], taken))
		}
		taken[col]--
	}
	return best
}

func drawProblem(random *rand.Rand) (model, Recipe) {
	m := model{
		kind: []string{"matrix", "edges", "choices", "points"}[random.IntN(4)],
		rows: []string{"Ana", "Ben", "=Cleo", "Dev, Jr"}, cols: []string{"Art", "Judo", "Drama", "Chess", "Golf", "Polo"},
		costs: map[[2]string]float64{}, at: map[string][]float64{}, pins: map[[2]string]bool{}, forbidden: map[[2]string]bool{}, places: map[string]int{},
	}
	text := map[string]string{"matrix": "," + strings.Join(m.cols, ","), "edges": "row,col,cost", "choices": "Name,Choice 1,Choice 2,Choice 3,Choice 4,Choice 5,Choice 6"}[m.kind]
	for _, row := range m.rows {
		if m.kind != "edges" {
			text += "\n" + strconv.Quote(row)
		}
		for k, j := range random.Perm(len(m.cols)) {
			switch cost := float64(random.IntN(4)); m.kind {
			case "matrix":
				m.costs[[2]string{row, m.cols[k]}], text = cost, text+fmt.Sprint(",", cost)
			case "edges":
				if k < 4 || row == "Ana" {
					m.costs[[2]string{row, m.cols[j]}], text = cost, text+fmt.Sprintf("\n%q,%s,%v", row, m.cols[j], cost)
				}
			case "choices":
				m.costs[[2]string{row, m.cols[j]}], text = float64(k+1), text+","+m.cols[j]
			}
		}
	}
	r := Recipe{Command: "solve", Inputs: []File{textFile("input.csv", text)}}
	if m.kind == "points" {
		r.Inputs = nil
		for side, names := range [][]string{m.rows, m.cols} {
			text = "name,x,y"
			for _, name := range names {
				m.at[name] = []float64{random.Float64(), random.Float64()}
				text += fmt.Sprintf("\n%q,%v,%v", name, m.at[name][0], m.at[name][1])
			}
			r.Inputs = append(r.Inputs, textFile(fmt.Sprint(side, ".csv"), text))
		}
	}
	text = "name,capacity"
	for _, col := range m.cols {
		m.places[col] = 1 + random.IntN(2)
		text += fmt.Sprintf("\n%s,%d", col, m.places[col])
	}
	r.Flags = []Flag{{Name: "col-capacity", File: new(textFile("places.csv", text))}}
	if random.IntN(3) == 0 {
		m.shared = 1
		r.Flags = append(r.Flags, Flag{Name: "col-groups", File: new(textFile("groups.csv", "group,capacity,member\nhall,1,Art\nhall,1,Judo"))})
	}
	return m, r
}

// drawEdit returns an edit, and makes it in the model.
func (m *model) drawEdit(random *rand.Rand) Edit {
	e := Edit{Row: m.rows[random.IntN(len(m.rows))], Col: m.cols[random.IntN(len(m.cols))]}
	pair := [2]string{e.Row, e.Col}
	switch n := random.IntN(12); {
	case n == 0 && len(m.rows) > 2:
		e.Op, e.Col, m.rows = Remove, "", without(m.rows, func(row string) bool { return row == e.Row })
	case n == 1 && len(m.cols) > 5:
		e.Op, e.Row, m.cols = Remove, "", without(m.cols, func(col string) bool { return col == e.Col })
	case n < 5 && m.kind == "points":
		e.Op, e.Col, e.At = Move, "", []float64{random.Float64(), random.Float64()}
		m.at[e.Row] = e.At
	case n < 5 && m.kind != "choices":
		m.costs[pair], m.forbidden[pair] = float64(random.IntN(8))/2, false
		e.Op, e.Cost = SetCost, json.Number(fmt.Sprint(m.costs[pair]))
	default:
		e.Op = []Op{Pin, Forbid, Forbid, Free}[random.IntN(4)]
		if e.Op == Pin {
			maps.DeleteFunc(m.pins, func(other [2]string, _ bool) bool { return other[0] == e.Row })
		}
		m.pins[pair], m.forbidden[pair] = e.Op == Pin, e.Op == Forbid
	}
	return e
}

func TestEditsAgainstBruteForce(t *testing.T) {
	for seed := range uint64(80) {
		random := rand.New(rand.NewPCG(seed, 0))
		m, recipe := drawProblem(random)
		costs, flags := follow(t, recipe)
		d := must(Solve(t.Context(), costs.With(flags), recipe))
		models, views := []model{m}, []View{d.View()}
		for range 12 {
			m, before := models[len(models)-1].clone(), views[len(views)-1]
			if len(models) > 1 && random.IntN(5) == 0 {
				must(0, d.Undo())
				if models, views = models[:len(models)-1], views[:len(views)-1]; !reflect.DeepEqual(d.View(), views[len(views)-1]) {
					t.Fatalf("seed %d: undo gives\n%+v\nnot\n%+v", seed, d.View(), views[len(views)-1])
				}
				continue
			}
			e := m.drawEdit(random)
			want, err := m.best(m.rows, map[string]int{}), d.Edit(t.Context(), e)
			if math.IsInf(want, 1) {
				if !errors.Is(err, assign.ErrInfeasible) || !reflect.DeepEqual(d.View(), before) {
					t.Fatalf("seed %d: %+v is infeasible, but gives %v", seed, e, err)
				}
				continue
			}
			view := d.View()
			costs, flags := follow(t, d.Recipe())
			again, againErr := problem{costs, flags}.solve(t.Context())
			if err := cmp.Or(err, againErr); err != nil {
				t.Fatalf("seed %d: %+v: %v", seed, e, err)
			}
			// A failed update is hidden by a fresh solve, which drops the board. A board takes no groups, and cannot forbid a pair of points.
			if m.shared == 0 && m.kind != "points" && d.(*assignment).board == nil {
				t.Fatalf("seed %d: %+v was solved anew, not updated", seed, e)
			}
			for _, total := range []json.Number{json.Number(view.Assignment.Total), again.Document.Total} {
				if math.Abs(must(total.Float64())-want) > 1e-9 {
					t.Fatalf("seed %d: after %+v the totals are %s and, by %s, %s; want %v", seed, e, view.Assignment.Total, view.Command, again.Document.Total, want)
				}
			}
			must(0, d.WriteReport(io.Discard))
			models, views = append(models, m), append(views, view)
		}
	}
}

func TestAnEditAmongTiesMovesNobodyNeedlessly(t *testing.T) {
	text := "Name,Choice 1,Choice 2"
	for i := range 60 {
		text += fmt.Sprintf("\nPupil %d,Art,Judo", i)
	}
	recipe := Recipe{Command: "solve", Inputs: []File{textFile("form.csv", text)}, Flags: []Flag{{Name: "col-capacity", Value: "30"}}}
	costs, flags := follow(t, recipe)
	d := must(Solve(t.Context(), costs.With(flags), recipe))
	before := d.View()
	first := before.Assignment.Pairs[0]
	must(0, d.Edit(t.Context(), Edit{Op: Forbid, Row: before.Rows[first.Row], Col: before.Cols[first.Col]}))
	moved := without(d.View().Assignment.Pairs, func(pair Option) bool { return slices.Contains(before.Assignment.Pairs, pair) })
	if len(moved) != 2 {
		t.Errorf("a swap would do, but these move: %v", moved)
	}
}

func TestTheRecipeOfAnEditedDivisionGivesTheSame(t *testing.T) {
	divide := func(r Recipe) Draft {
		var c command.Divide
		env, files := unpack(r, c.Register)
		values, flags, err := c.Read(t.Context(), env, files[0])
		if err != nil {
			t.Fatalf("%s: %v", r, err)
		}
		return must(Divide(t.Context(), values, flags, r))
	}
	file := func(flag, text string) Flag { return Flag{Name: flag, File: new(textFile(flag+".txt", text))} }
	const named = ",a,b,c,d\nAna,1,1,1,1\n=Ben,1,1,1,1\n"
	for text, flags := range map[string][]Flag{
		strings.Repeat("1,1,1,1,1,1\n", 5):  nil,
		strings.ReplaceAll(named, ",", ";"): {{Name: "decimal", Value: "comma", IsReading: true}, file("shares", "Ana;1,500\n=Ben;500\n")},
		named:                               {file("agent-capacity", "Ana,0\n=Ben,4\n"), file("item-capacity", "a,0\n")},
	} {
		d := divide(Recipe{Command: "divide", Inputs: []File{textFile("values.csv", text)}, Flags: flags})
		must(0, d.Edit(t.Context(), Edit{Op: SetCost, Row: d.View().Rows[0], Col: d.View().Cols[0], Cost: "2"}))
		if got, want := divide(d.Recipe()).View().Division.Shares, d.View().Division.Shares; !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives %v, and the draft %v", d.Recipe(), got, want)
		}
	}
}

func TestShelfDropsTheLeastRecentlyUsed(t *testing.T) {
	var shelf Shelf
	use := func(id string) error { return shelf.With(id, func(Draft) error { return nil }) }
	first, second := shelf.Add(nil), shelf.Add(nil)
	must(0, use(first))
	for range mostDrafts - 1 {
		shelf.Add(nil)
	}
	if firstErr, secondErr := use(first), use(second); firstErr != nil || !errors.Is(secondErr, ErrUnknown) {
		t.Errorf("the draft in use gives %v, and the idle one %v", firstErr, secondErr)
	}
}
