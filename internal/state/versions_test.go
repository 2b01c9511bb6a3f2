package state

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/job"
)

// openStored starts a session on a copy of a file in testdata, which opening must leave as it is.
func openStored(t *testing.T, name string) *session {
	t.Helper()
	path := filepath.Join(t.TempDir(), "state")
	b, err := load(t, path, must(os.ReadFile(filepath.Join("testdata", name))))
	if err != nil {
		t.Fatal(err)
	}
	store, _, err := Open(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	s := &session{Store: store, tb: t, board: b}
	t.Cleanup(func() { s.Close() })
	return s
}

// testdata/version1.db must never be written again: it stands for users' files. It was made by
//
//	rematch stream version1.csv --limit 100 --col-capacity 2 --state version1.db < version1.jsonl
func TestVersion1Opens(t *testing.T) {
	s := openStored(t, "version1.db")
	cell := func(row, col int, cost float64) board.Cell {
		return board.Cell{Row: row, Col: col, Cost: board.Real(cost)}
	}
	want := image{
		Snapshot: board.Snapshot{
			Problem: &job.Problem{
				Rows: job.Members{Names: []string{"Ana", "Zoë", "Dev"}}, Cols: job.Members{Names: []string{"Mon", "Tue", "Wed"}},
				Flags: job.Flags{Match: job.MatchAny, Limit: "100", ColCapacity: &job.Capacity{All: 2, Each: []int{2, 1, 2}}},
			},
			Seq: 6, Floats: true,
			// Ana is as well off on Mon, and Zoë on Wed: only the stored moves tell.
			Pairs: []board.Pair{{Row: 0, Col: 1}, {Row: 1, Col: 0}, {Row: 2, Col: 2}},
		},
		cells: []board.Cell{cell(0, 0, 3), cell(0, 1, 3), cell(1, 0, -2), cell(1, 1, 7), cell(1, 2, -2), cell(2, 2, 0.25)},
	}
	if got := imageOf(s.board); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}

	began := FingerprintOf([2][]string{{"Ana", "Ben", "Zoë"}, {"Mon", "Tue"}},
		slices.Values([]board.Cell{cell(0, 0, 5), cell(0, 1, 3), cell(1, 0, 4), cell(2, 0, -2), cell(2, 1, 7)}))
	if s.Origin().Problem != began {
		t.Error("the starting problem is no longer recognised")
	}
	s.apply(board.Edit{Op: board.Remove, Name: "Ana"})
	s.commit()
	s.reopen()
}

// Nor must testdata/version2.db. It was made by
//
//	rematch stream version2.csv --col-capacity version2-days.csv --pin version2-pins.csv --state version2.db < version2.jsonl
func TestVersion2Opens(t *testing.T) {
	s := openStored(t, "version2.db")
	got := s.board.Snapshot()
	if want := []board.Pair{{Row: 0, Col: 1}, {Row: 1, Col: 2}, {Row: 2, Col: 0}, {Row: 3, Col: 0}}; got.Seq != 4 || !slices.Equal(got.Pairs, want) {
		t.Errorf("got the pairs %v at seq %d, want %v at 4", got.Pairs, got.Seq, want)
	}
	flags := got.Problem.Flags
	if want := [][2]int{{0, 1}, {1, 2}}; !slices.Equal(flags.Pin, want) {
		t.Errorf("got the pins %v, want %v", flags.Pin, want)
	}
	if !slices.Equal(flags.ColMin.Each, []int{0, 0, 1}) || !slices.Equal(flags.ColCapacity.Each, []int{3, 2, 2}) {
		t.Errorf("got the minimums %v and the capacities %v", flags.ColMin.Each, flags.ColCapacity.Each)
	}

	if origin := s.Origin(); !slices.Equal(origin.Minimums, []int{0, 0, 1}) || !slices.Equal(origin.Pins, [][2]int{{0, 1}}) {
		t.Errorf("the stream began with %+v", origin)
	}
	s.apply(board.Edit{Op: board.Unpin, Name: "Ana", Partners: []string{"Tue"}})
	s.commit()
	s.reopen()
}

// Nor must testdata/version3.db. It was made by
//
//	rematch stream version3-rows.csv version3-cols.csv --move-cost 2 --state version3.db < version3.jsonl
func TestVersion3Opens(t *testing.T) {
	s := openStored(t, "version3.db")
	// The other two pairs have the total 1.5, and would take two moves.
	if got := s.board.Snapshot(); got.Seq != 2 || s.board.Total() != "4.5" || got.Problem.Flags.MoveCost != "2" {
		t.Errorf("got the total %s at seq %d, with %+v", s.board.Total(), got.Seq, got.Problem.Flags)
	}
	s.apply(board.Edit{Op: board.SetAt, Name: "Ben", At: []float64{4}}, board.Edit{Op: board.SetAt, Side: board.Cols, Name: "B", At: []float64{7}})
	s.commit()
	s.reopen()
	if s.board.Total() != "0" {
		t.Errorf("for a gain of 6, the total is %s", s.board.Total())
	}
}
