package assign_test

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/rematch/assign"
)

// Every later release must open these files, so they are never written again.
const (
	savedDense  = "testdata/dense-float.v1.bin"
	savedSparse = "testdata/sparse-int.v1.bin"
	savedRules  = "testdata/rules-int.v2.bin"
	savedPoints = "testdata/points.v2.bin"
)

func TestVersion1Opens(t *testing.T) {
	// Rows {1.5, 1.5, x}, removed, {2, 2, x}; mode most; the pairs are one of two ties.
	var dense assign.Solver[float64]
	check(t, dense.UnmarshalBinary(must(os.ReadFile(savedDense))))
	if got := dense.Result(); !slices.Equal(got.ColOf, []int{1, -1, 0}) || got.Total != 3.5 || dense.HasRow(1) {
		t.Errorf("dense: %+v", got)
	}
	if row := must(dense.AddRow([]float64{0, 0, assign.Forbidden[float64]()})); row != 1 || dense.Total() != 1.5 {
		t.Errorf("dense: added row %d for a total of %v", row, dense.Total())
	}

	// Maximising above the limit 2, with column capacities 2 and 1.
	var sparse assign.Solver[int64]
	check(t, sparse.UnmarshalBinary(must(os.ReadFile(savedSparse))))
	if got := sparse.Result(); !slices.Equal(got.ColOf, []int{0, 0, -1}) || got.Total != 1<<54+6 || sparse.ColCapacity(0) != 2 {
		t.Errorf("sparse: %+v", got)
	}
	if check(t, sparse.SetCost(2, 1, 3)); sparse.ColOf(2) != 1 {
		t.Errorf("sparse: a cost above the limit is not taken")
	}
}

func TestVersion2Opens(t *testing.T) {
	// Four rows like {1, 5, 9}, three columns with room for 4; column 1 has a minimum of 1, and row 0 is pinned to column 2.
	var s assign.Solver[int64]
	check(t, s.UnmarshalBinary(must(os.ReadFile(savedRules))))
	if s.Total() != 16 || s.ColMinimum(1) != 1 || !slices.Equal(s.Pins(), []assign.Pair{{Row: 0, Col: 2}}) {
		t.Errorf("%+v, pins %v", s.Result(), s.Pins())
	}
	if check(t, s.Unpin(0, 2)); s.Total() != 8 {
		t.Errorf("unpinned, the total is %d", s.Total())
	}
}

func TestVersion3Opens(t *testing.T) {
	// The rows {1, 2} and {2, 4}, from the pairs of the diagonal, with a cost of 3 for a move.
	var s assign.Solver[int64]
	check(t, s.UnmarshalBinary(must(os.ReadFile("testdata/move-cost.v3.bin"))))
	check(t, s.SetCost(1, 1, 8))
	if s.Total() != 9 {
		t.Errorf("for a gain of 5, two moves are made: the total is %d", s.Total())
	}
	check(t, s.SetCost(1, 1, 10))
	if s.Total() != 4 {
		t.Errorf("for a gain of 7, no move is made: the total is %d", s.Total())
	}
}

func sealed(body []byte) []byte {
	return binary.LittleEndian.AppendUint32(slices.Clone(body), crc32.Checksum(body, crc32.MakeTable(crc32.Castagnoli)))
}

func TestDamagedDataIsRefused(t *testing.T) {
	saved := must(os.ReadFile(savedDense))
	s := must(assign.NewSolver(t.Context(), must(assign.FromRows([][]float64{{7}}))))
	for at := range saved {
		flipped := slices.Clone(saved)
		flipped[at] ^= 4
		for _, data := range [][]byte{flipped, saved[:at]} {
			if err := s.UnmarshalBinary(data); !errors.Is(err, assign.ErrFormat) || s.Total() != 7 {
				t.Fatalf("damage at byte %d: got %v", at, err)
			}
		}
	}
	newer := slices.Clone(saved[:len(saved)-4])
	newer[8] = 200
	if err := s.UnmarshalBinary(sealed(newer)); err == nil || !strings.Contains(err.Error(), "format version 200") {
		t.Errorf("a newer version: got %v", err)
	}
	if err := new(assign.Solver[int]).UnmarshalBinary(saved); !errors.Is(err, assign.ErrFormat) {
		t.Errorf("floats as integers: got %v", err)
	}
}

func TestResumeRefusesPairsThatAreNotOptimal(t *testing.T) {
	p := must(assign.FromRows([][]int{{1, 2}, {2, 1}}))
	for _, colOf := range [][]int{{1, 0}, {0, -1}, {0, 0}, {0, 2}, {0}} {
		if _, err := assign.Resume(t.Context(), p, &assign.Result[int]{ColOf: colOf}); !errors.Is(err, assign.ErrNotVerified) {
			t.Errorf("%v: got %v", colOf, err)
		}
	}
}

func TestResumeSeesThroughAHugeLimit(t *testing.T) {
	p := must(assign.FromRows([][]float64{{1, 100}, {100, 1}}))
	_, err := assign.Resume(t.Context(), p, &assign.Result[float64]{ColOf: []int{1, 0}}, assign.MatchAny(1e18))
	if !errors.Is(err, assign.ErrNotVerified) {
		t.Errorf("got %v", err)
	}
}

func opensOrRefuses[T assign.Cost](t *testing.T, data []byte) {
	t.Helper()
	var s assign.Solver[T]
	if err := s.UnmarshalBinary(data); err != nil {
		if !errors.Is(err, assign.ErrFormat) {
			t.Fatalf("got %v", err)
		}
		return
	}
	check(t, new(assign.Solver[T]).UnmarshalBinary(must(s.MarshalBinary())))
}

// FuzzUnmarshalBinary gets past the checksum, to the checks behind it.
func FuzzUnmarshalBinary(f *testing.F) {
	for _, name := range []string{savedDense, savedSparse, savedRules, savedPoints} {
		saved := must(os.ReadFile(name))
		f.Add(saved[:len(saved)-4])
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		opensOrRefuses[float64](t, sealed(body))
		opensOrRefuses[int64](t, sealed(body))
	})
}
