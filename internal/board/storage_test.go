package board

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
)

// follower applies changes to a board that starts empty, and follows its pairs by the moves alone.
type follower struct {
	*Board
	t     *testing.T
	colOf map[string]string
}

func newFollower(t *testing.T) *follower {
	b, _, err := Start(t.Context(), &job.Problem{Costs: job.Costs{Ints: new(job.Numbers[int64])}, Flags: job.Flags{Match: job.MatchMost}})
	if err != nil {
		t.Fatal(err)
	}
	return &follower{b, t, map[string]string{}}
}

func (f *follower) apply(edits ...Edit) {
	f.t.Helper()
	outcome, err := f.Apply(f.t.Context(), edits)
	if err != nil {
		f.t.Fatal(err)
	}
	for _, m := range outcome.Moves {
		if f.colOf[m.Row] = m.To; m.To == "" {
			delete(f.colOf, m.Row)
		}
	}
}

func (f *follower) expect(want form) {
	f.t.Helper()
	if got := f.current.form(); got != want {
		f.t.Errorf("form %+v, want %+v", got, want)
	}
	held := map[string]string{}
	for _, p := range f.Document().Pairs {
		held[p.Row] = p.Col
	}
	if !maps.Equal(held, f.colOf) {
		f.t.Error("the pairs are not those that the moves led to")
	}
}

// chain is n rows and n columns, with two tied costs in a row.
func chain(n int) []Edit {
	var edits []Edit
	for i := range n {
		row := Edit{Name: fmt.Sprint("r", i), Partners: []string{fmt.Sprint("c", i)}, Costs: []Cost{Whole(1)}}
		if i > 0 {
			row.Partners, row.Costs = append(row.Partners, fmt.Sprint("c", i-1)), append(row.Costs, Whole(1))
		}
		edits = append(edits, Edit{Side: Cols, Name: fmt.Sprint("c", i)}, row)
	}
	return edits
}

func TestStorageFollowsDensity(t *testing.T) {
	const n = 300
	f, rng := newFollower(t), rand.New(rand.NewPCG(1, 2))
	for _, edit := range chain(n) {
		f.apply(edit)
	}
	f.expect(form{dense: false})

	for i := range n {
		costs := make([]Cost, n)
		for j := range costs {
			costs[j] = Whole(rng.Int64N(5))
		}
		f.apply(Edit{Op: SetInOrder, Name: fmt.Sprint("r", i), Costs: costs})
	}
	f.expect(form{dense: true})

	for range 3 {
		for i := range n {
			f.apply(Edit{Name: fmt.Sprint("r", i), Partners: []string{fmt.Sprint("c", rng.IntN(n))}, Costs: []Cost{Real(0.5)}})
		}
	}
	f.expect(form{floats: true, dense: false})
}

func TestAFullMatrixIsCountedAgainOnlyIfItMayHaveLostPairs(t *testing.T) {
	const n = 300
	f, full := newFollower(t), slices.Repeat([]Cost{Whole(1)}, n)
	start := chain(n)
	for i := range n {
		start = append(start, Edit{Op: SetInOrder, Name: fmt.Sprint("r", i), Costs: full})
	}
	f.apply(start...)
	f.apply(Edit{Op: SetInOrder, Name: "r0", Costs: full}, Edit{Op: SetCost, Name: "r1", Partners: []string{"c1"}, Costs: full[:1]})
	if f.census != (census{edges: n * n}) {
		t.Errorf("full lines leave the census at %+v", f.census)
	}
	f.apply(Edit{Op: SetInOrder, Side: Cols, Name: "c0", Costs: append([]Cost{{}}, full[1:]...)})
	if f.census.touched == 0 {
		t.Error("a forbidden pair goes unnoticed")
	}
}

func TestLargeBatchNeverTakesDenseMemory(t *testing.T) {
	f := newFollower(t)
	if _, err := f.Try(t.Context(), chain(3000)); err != nil {
		t.Fatal(err)
	}
	f.expect(form{dense: true})
	if rows, cols := f.current.indexRange(); rows+cols != 0 {
		t.Errorf("a change that was only tried left the matrix at %d × %d", rows, cols)
	}
	f.apply(chain(3000)...)
	f.expect(form{dense: false})
}

func TestGrowthPastTheIntegerBoundTurnsToFloats(t *testing.T) {
	f, edits := newFollower(t), chain(20)
	edits[1].Costs[0] = Whole(assign.MaxCost[int64](4, 4))
	f.apply(edits[:4]...)
	f.expect(form{dense: true})
	for _, edit := range edits[4:] {
		f.apply(edit)
	}
	f.expect(form{floats: true, dense: true})
}

func TestComingAndGoingLeavesNothingBehind(t *testing.T) {
	f := newFollower(t)
	f.apply(chain(1)...)
	for i := range 1000 {
		f.apply(Edit{Op: Remove, Name: fmt.Sprint("r", i)}, Edit{Op: SetInOrder, Name: fmt.Sprint("r", i+1), Costs: []Cost{Whole(1)}})
	}
	f.expect(form{dense: true})
	if r := f.current.roster(Rows); len(r.members) > 2 || len(r.births) > 2 || r.index.Len() != 1 {
		t.Errorf("one row takes %d indexes, %d births and %d names", len(r.members), len(r.births), r.index.Len())
	}
}
