package state

import (
	"bytes"
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/names"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// session is a board with its store.
type session struct {
	*Store
	tb    testing.TB
	board *board.Board
	rng   *rand.Rand
	size  int
	bound int64
}

// newSession stores an n × n problem with costs under bound.
func newSession(tb testing.TB, n int, bound int64) *session {
	s := &session{tb: tb, rng: rand.New(rand.NewPCG(1, 2)), size: n, bound: bound}
	cells := make([]int64, n*n)
	for i := range cells {
		cells[i] = s.rng.Int64N(bound)
	}
	members := job.Members{Names: names.Positions(n)}
	var err error
	s.board, _, err = board.Start(tb.Context(), &job.Problem{
		Rows: members, Cols: members, Costs: job.Costs{Ints: &job.Numbers[int64]{Rows: n, Cols: n, Cells: cells}}, Flags: job.Flags{Match: job.MatchAll},
	})
	must(0, err)
	s.Store = must(Create(filepath.Join(tb.TempDir(), "state"), Origin{Problem: Fingerprint{1}}, s.board))
	tb.Cleanup(func() { s.Close() })
	return s
}

func (s *session) apply(edits ...board.Edit) {
	outcome := must(s.board.Apply(s.tb.Context(), edits))
	s.Record(Change{Edits: edits, Moves: outcome.Moves, Floats: s.board.Floats()})
}

// churn commits a number of random changes together.
func (s *session) churn(changes int) {
	name := func() string { return fmt.Sprint(1 + s.rng.IntN(s.size)) }
	for range changes {
		s.apply(board.Edit{Op: board.SetCost, Name: name(), Partners: []string{name()}, Costs: []board.Cost{board.Whole(s.rng.Int64N(s.bound))}})
	}
	s.commit()
}

func (s *session) commit() {
	if err := s.Commit(s.board); err != nil {
		s.tb.Fatal(err)
	}
}

// image is a board in a form that can be compared.
type image struct {
	board.Snapshot
	cells []board.Cell
}

func imageOf(b *board.Board) image {
	s := b.Snapshot()
	cells := slices.SortedFunc(s.Cells, func(a, b board.Cell) int { return cmp.Or(a.Row-b.Row, a.Col-b.Col) })
	s.Cells = nil
	return image{*s, cells}
}

// reopen closes the store, and wants the same board back from its file.
func (s *session) reopen() {
	s.tb.Helper()
	want, origin := imageOf(s.board), s.Origin()
	s.Close()
	store, b, err := Open(s.tb.Context(), s.path)
	if err != nil {
		s.tb.Fatal(err)
	}
	if s.Store, s.board = store, b; !reflect.DeepEqual(imageOf(b), want) || s.Origin().Problem != origin.Problem {
		s.tb.Fatalf("the board at seq %d came back different", want.Seq)
	}
}

func TestFileStaysBoundedAndRestoresAcrossSnapshots(t *testing.T) {
	s := newSession(t, 20, 9)
	for round := range 100 {
		if s.churn(500); round%23 == 0 {
			s.reopen()
		}
	}
	s.reopen()
	// The changes alone come to about 700 KB.
	if size := must(os.Stat(s.path)).Size(); size > 256<<10 || s.log.footprint() > smallLog+chunkSize {
		t.Errorf("the file has %d bytes and its log %d", size, s.log.footprint())
	}
}

func TestChangeWritesLittleOfALargeFile(t *testing.T) {
	s := newSession(t, 300, 1<<40)
	s.churn(1)
	before := must(os.ReadFile(s.path))
	// This one also turns the board to floats.
	s.apply(board.Edit{Op: board.SetCost, Name: "1", Partners: []string{"1"}, Costs: []board.Cost{board.Real(0.5)}})
	s.commit()
	after := must(os.ReadFile(s.path))
	changed := (len(after) - len(before)) / pageSize
	for at := 0; at < len(before); at += pageSize {
		if !bytes.Equal(before[at:at+pageSize], after[at:at+pageSize]) {
			changed++
		}
	}
	if changed > 4 {
		t.Errorf("one cost changed %d of %d pages", changed, len(after)/pageSize)
	}
	s.reopen()
}

func TestUncommittedChangesAreAbsent(t *testing.T) {
	s := newSession(t, 5, 9)
	s.churn(3)
	committed := must(board.Restore(t.Context(), s.board.Snapshot()))
	s.apply(board.Edit{Op: board.Remove, Name: "1"})
	s.board = committed
	s.reopen()
}

func TestStoredMovesDecideTies(t *testing.T) {
	s := newSession(t, 2, 1) // every cost is 0
	held := s.board.Document().Pairs
	s.Record(Change{Moves: []board.Move{
		{Row: held[0].Row, From: held[0].Col, To: held[1].Col},
		{Row: held[1].Row, From: held[1].Col, To: held[0].Col},
	}})
	s.commit()
	s.Close()
	store, b, err := Open(t.Context(), s.path)
	if err != nil {
		t.Fatal(err)
	}
	defer store.Close()
	if got := b.Document().Pairs; got[0].Col != held[1].Col || got[1].Col != held[0].Col {
		t.Errorf("got the pairs %v, want those of %v swapped", got, held)
	}
}

func TestCostsKeepTheirValues(t *testing.T) {
	for _, want := range []board.Cost{
		{}, board.Whole(0), board.Whole(-1), board.Whole(1<<63 - 2), board.Whole(-1 << 63), board.Real(0.1), board.Real(-9e299), board.Real(5e-324),
	} {
		var e encoder
		e.cost(want)
		d := decoder{data: e.data}
		if got := d.cost(); got != want || d.err != nil || len(d.data) > 0 {
			t.Errorf("%v came back as %v, %v", want, got, d.err)
		}
	}
}

// BenchmarkOpen restarts from a 1000 × 1000 snapshot and a log of 100,000 changes.
func BenchmarkOpen(b *testing.B) {
	s := newSession(b, 1000, 1_000_000)
	s.churn(100_000)
	s.Close()
	for b.Loop() {
		store, _, err := Open(b.Context(), s.path)
		if err != nil {
			b.Fatal(err)
		}
		store.Close()
	}
}
