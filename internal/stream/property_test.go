package stream

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/state"
)

func everyMode() map[string]job.Flags {
	modes := map[string]job.Flags{}
	one, two := &job.Capacity{All: 1}, &job.Capacity{All: 2}
	for _, mode := range []job.Flags{{Match: job.MatchAll}, {Match: job.MatchMost}, {Match: job.MatchAny, Limit: "2"}} {
		for _, mode.Maximize = range []bool{false, true} {
			name := fmt.Sprintf("%s,maximize=%t", mode.Match, mode.Maximize)
			rows, cols := mode, mode
			rows.RowCapacity, cols.ColCapacity = two, two
			modes[name], modes[name+",row-capacity"], modes[name+",col-capacity"] = mode, rows, cols
			rows.RowMin, cols.ColMin = one, one
			modes[name+",row-min"], modes[name+",col-min"] = rows, cols
		}
	}
	return modes
}

func TestRandomStreamsAgreeWithBruteForce(t *testing.T) {
	for name, flags := range everyMode() {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(2) {
				s := newSimulation(t, flags, seed)
				s.client = connect(t, emptyBoard(t, flags), Options{})
				for range 200 {
					s.step()
				}
				s.client.close()
			}
		})
	}
}

func TestRandomStreamsResumeWhereTheyWere(t *testing.T) {
	for name, flags := range everyMode() {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "state")
			b := emptyBoard(t, flags)
			store, err := state.Create(path, state.Origin{}, b)
			s := newSimulation(t, flags, 7)
			for range 12 {
				if err != nil {
					t.Fatal(err)
				}
				s.client = connect(t, b, Options{Store: store})
				s.checkState(s.client.first)
				for range 12 {
					s.step()
				}
				s.client.close()
				store.Close()
				store, b, err = state.Open(t.Context(), path)
			}
			store.Close()
		})
	}
}

// simulation follows a stream with a model, and with the pairs that its moves add up to.
type simulation struct {
	t      *testing.T
	rng    *rand.Rand
	client *client
	model  *model
	pairs  []pair
	seq    uint64
	steps  int
}

func newSimulation(t *testing.T, flags job.Flags, seed uint64) *simulation {
	return &simulation{t: t, rng: rand.New(rand.NewPCG(seed, 1)), model: &model{flags: flags, costs: map[pair]float64{}, capacity: map[string]int{}}}
}

// cost has many ties. Fractions come only later, so that each stream changes its number type.
func (s *simulation) cost() any {
	switch {
	case s.rng.IntN(5) == 0:
		return nil
	case s.steps > 100 && s.rng.IntN(10) == 0:
		return float64(s.rng.IntN(16)) / 4
	}
	return float64(s.rng.IntN(5))
}

func (s *simulation) send(request op) reply {
	line, err := json.Marshal(request)
	if err != nil {
		s.t.Fatal(err)
	}
	r := s.client.send(string(line))
	s.t.Logf("%s\n%s", line, r.text)
	return r
}

func (s *simulation) step() {
	s.steps++
	next, valid, ops := s.model.clone(), true, []op{}
	for range []int{1, 1, 1, 0, 2, 3, 8}[s.rng.IntN(7)] {
		edit, ok := next.edit(s.rng, s.cost)
		ops, valid = append(ops, edit), valid && ok
	}
	before := s.client.get()
	tried := s.send(op{"op": "what_if", "ops": ops})
	s.unchanged(before)
	if s.rng.IntN(5) == 0 {
		return
	}
	request := op{"op": "batch", "ops": ops}
	if len(ops) == 1 {
		request = ops[0]
	}
	r := s.send(request)
	best, feasible := next.best()
	if refuse := !valid || !feasible; refuse != (r.Error != "") || refuse != (tried.Error != "") {
		s.t.Fatalf("valid %t, feasible %t", valid, feasible)
	} else if refuse {
		s.unchanged(before)
		return
	}
	if tried.Seq != s.seq || tried.Total != r.Total || tried.Size != r.Size || !reflect.DeepEqual(tried.Moves, r.Moves) {
		s.t.Fatal("what_if foretold another reply")
	}
	if worth, ok := next.worth(s.pairs); ok && worth == best && len(r.Moves) > 0 {
		s.t.Fatal("rows moved though their pairs were still optimal")
	}
	s.model, s.seq = next, s.seq+1
	s.follow(r)
	if worth, ok := s.model.worth(s.pairs); !ok || worth != best {
		s.t.Fatalf("the pairs %v are worth %v (valid: %t), want %v", s.pairs, worth, ok, best)
	}
	s.checkSummary(r)
	s.checkState(s.client.get())
}

func (s *simulation) unchanged(before reply) {
	if after := s.client.get(); after.text != before.text {
		s.t.Fatalf("the state changed from\n%sto\n%s", before.text, after.text)
	}
}

func (s *simulation) follow(r reply) {
	old := slices.Clone(s.pairs)
	for _, m := range r.Moves {
		if m.From == m.To || m.From != "" && !slices.Contains(old, pair{m.Row, m.From}) || slices.Contains(old, pair{m.Row, m.To}) {
			s.t.Fatalf("%v is no move from %v", m, old)
		}
		if s.pairs = slices.DeleteFunc(s.pairs, func(p pair) bool { return p == pair{m.Row, m.From} }); m.To != "" {
			s.pairs = append(s.pairs, pair{m.Row, m.To})
		}
	}
}

func (s *simulation) checkSummary(r reply) {
	total := 0.0
	for _, p := range s.pairs {
		total += s.model.costs[p]
	}
	if r.Seq != s.seq || r.Size != len(s.pairs) || r.Total.String() != fmt.Sprint(total) {
		s.t.Fatalf("want seq %d, size %d and total %v in %s", s.seq, len(s.pairs), total, r.text)
	}
}

// checkState checks a reply to get, and its certificate, against the model.
func (s *simulation) checkState(r reply) {
	s.checkSummary(r)
	rows, cols := s.model.names[0], s.model.names[1]
	if !slices.Equal(r.Rows, rows) || !slices.Equal(r.Cols, cols) {
		s.t.Fatalf("want the names %v in %s", s.model.names, r.text)
	}
	for _, p := range r.Pairs {
		if !slices.Contains(s.pairs, pair{p.Row, p.Col}) || rows[p.RowIndex] != p.Row || cols[p.ColIndex] != p.Col {
			s.t.Fatalf("want the pairs %v in %s", s.pairs, r.text)
		}
	}
	var edges []assign.Edge[float64]
	for p, cost := range s.model.costs {
		edges = append(edges, assign.Edge[float64]{Row: slices.Index(rows, p[0]), Col: slices.Index(cols, p[1]), Cost: cost})
	}
	if err := certify(len(rows), len(cols), edges, &r.Document); err != nil {
		s.t.Fatalf("%v in %s", err, r.text)
	}
}

func certify(rows, cols int, edges []assign.Edge[float64], doc *job.Document) error {
	floats := func(numbers ...json.Number) []float64 {
		list := make([]float64, len(numbers))
		for i, n := range numbers {
			list[i], _ = n.Float64()
		}
		return list
	}
	r := &assign.Result[float64]{
		ColOf: slices.Repeat([]int{assign.Unmatched}, rows), RowOf: slices.Repeat([]int{assign.Unmatched}, cols),
		Total: floats(doc.Total)[0], RowDuals: floats(doc.RowDuals...), ColDuals: floats(doc.ColDuals...),
		CoverRows: doc.CoverRows, CoverCols: doc.CoverCols,
	}
	colsOf, rowsOf := make([][]int, rows), make([][]int, cols)
	for _, p := range doc.Pairs {
		colsOf[p.RowIndex], rowsOf[p.ColIndex] = append(colsOf[p.RowIndex], p.ColIndex), append(rowsOf[p.ColIndex], p.RowIndex)
		r.ColOf[p.RowIndex], r.RowOf[p.ColIndex] = colsOf[p.RowIndex][0], rowsOf[p.ColIndex][0]
	}
	if doc.Flags.RowCapacity != nil || doc.Flags.ColCapacity != nil {
		r.ColsOf, r.RowsOf = colsOf, rowsOf
	}
	p, err := assign.NewSparse(rows, cols, edges)
	if err != nil {
		return err
	}
	options, err := job.Options[float64](&job.Problem{Rows: job.Members{Names: make([]string, rows)}, Cols: job.Members{Names: make([]string, cols)}, Flags: doc.Flags})
	if err != nil {
		return err
	}
	return assign.Verify(p, r, options...)
}
