package state

import (
	"reflect"
	"slices"
	"testing"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/job"
)

// testdata/points.db must never be written again. It was made by
//
//	rematch stream points-rows.csv points-cols.csv --within 200 --match most --state points.db < points.jsonl
func TestPointsOpen(t *testing.T) {
	s := openStored(t, "points.db")
	got := s.board.Snapshot()
	want := &job.Points{Space: job.Space{Metric: job.Earth, Within: "200"}, Dims: 2, Coordinates: [2][]float64{{0, 2.5, 0, 1, 9, 9}, {0, 0.25, 0, 2}}}
	if !reflect.DeepEqual(got.Problem.Points(), want) || got.Seq != 3 || !slices.Equal(got.Pairs, []board.Pair{{Row: 0, Col: 1}, {Row: 1, Col: 0}}) {
		t.Errorf("got %+v with the pairs %v at seq %d", got.Problem.Points(), got.Pairs, got.Seq)
	}

	for k := range 1200 { // enough for a new snapshot
		s.apply(board.Edit{Op: board.SetAt, Name: "Ben", At: []float64{0, float64(k%40) / 10}})
		if k%400 == 399 {
			s.apply(board.Edit{Op: board.Remove, Name: "Ana"}, board.Edit{Op: board.SetAt, Name: "Ana", At: []float64{1, 1}})
			s.commit()
			s.reopen()
		}
	}
}
