package job

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/rematch/assign"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/oracle"
)

const x = math.MaxInt64 // a forbidden pair

func members(heading, prefix string, count int) Members {
	m := Members{Heading: heading, Named: true}
	for i := range count {
		m.Names = append(m.Names, fmt.Sprint(prefix, i+1))
	}
	return m
}

// matrix has the pupils p1, p2 and so on down the side, and the clubs c1, c2 and so on across.
func matrix(cols int, cells []int64, flags Flags) *Problem {
	rows := len(cells) / cols
	p := &Problem{Rows: members("Pupil", "p", rows), Cols: members("Club", "c", cols), Flags: flags.WithDefaults()}
	p.SetWholes(&Numbers[int64]{Rows: rows, Cols: cols, Cells: cells})
	return p
}

func solveWhole(t *testing.T, p *Problem) error {
	t.Helper()
	problem, problemErr := p.Ints.Problem()
	options, optionsErr := Options[int64](p)
	if err := cmp.Or(problemErr, optionsErr); err != nil {
		t.Fatal(err)
	}
	_, err := assign.Solve(t.Context(), problem, options...)
	return err
}

func TestDiagnoseNamesTheTrueCause(t *testing.T) {
	unpopular := slices.Repeat([]int64{1, 1, 1, 1, 1, 1, 1, x}, 120)
	for pupil := range 11 {
		unpopular[8*pupil+7] = 1
	}
	fourteen := &Capacity{All: 14}
	for name, c := range map[string]struct {
		problem *Problem
		want    string
		members [2]int
	}{
		"too few places": {matrix(8, unpopular, Flags{ColCapacity: fourteen}),
			"infeasible: 8 clubs have 112 places for 120 pupils, too few by 8, and not even those can all be filled; give more places with --col-capacity; --match most", [2]int{120, 8}},
		"too few, with minimums": {matrix(8, unpopular, Flags{ColCapacity: fourteen, Rules: Rules{ColMin: &Capacity{All: 5}}}),
			"8 clubs have 112 places for 120 pupils", [2]int{120, 8}},
		"everyone without a partner": {matrix(4, []int64{x, x, x, x, 1, 2, 3, 4, x, x, 5, x}, Flags{Rules: Rules{Forbid: [][2]int{{2, 2}}}}),
			"infeasible: 2 pupils (p1, p3) have no allowed club;", [2]int{2, 0}},
		"on both sides": {matrix(3, []int64{x, x, x, 1, x, x, 2, x, x}, Flags{}),
			"1 pupil (p1) has no allowed club, and 2 clubs (c2, c3) have no allowed pupil;", [2]int{1, 0}},
		"a crowd at one club": {matrix(3, []int64{1, x, x, 2, x, x}, Flags{}),
			"2 pupils (p1, p2) compete for only 1 club (c1);", [2]int{2, 1}},
		"a minimum above the capacity": {matrix(2, []int64{1, 2, 3, 4}, Flags{Match: MatchMost, Rules: Rules{ColMin: &Capacity{Each: []int{2, 0}}}}),
			"because of the minimums (--col-min), 1 club (c1) must have 2 partners, but its capacity is 1 (--col-capacity)", [2]int{0, 1}},
	} {
		err := c.problem.Diagnose(t.Context(), solveWhole(t, c.problem))
		if !errors.Is(err, assign.ErrInfeasible) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", name, err, c.want)
		} else if got := message.Of(err).Members; len(got[0]) != c.members[0] || len(got[1]) != c.members[1] {
			t.Errorf("%s: the members are %q", name, got)
		}
	}
}

func TestEveryoneWithoutAPartnerIsNamed(t *testing.T) {
	reached := oracle.Floor(t, 100)
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 0))
		const rows, cols = 12, 15
		cells, maximize := slices.Repeat([]int64{x}, rows*cols), seed%2 == 0
		var want []string
		for row := range rows {
			if r.IntN(8) == 0 {
				want = append(want, fmt.Sprint("p", row+1))
				continue
			}
			cells[row*cols+row], cells[row*cols+r.IntN(cols)] = r.Int64N(9), r.Int64N(9)
		}
		if want == nil {
			continue
		}
		reached()
		p := matrix(cols, cells, Flags{Maximize: maximize})
		if got := message.Of(p.Diagnose(t.Context(), solveWhole(t, p))).Members[0]; !slices.Equal(got, want) {
			t.Fatalf("seed %d: named are %q, want %q", seed, got, want)
		}
	}
}

func TestLeftOutSpeaksOnlyOfPlacesThatAreShort(t *testing.T) {
	leftOut := func(flags Flags) string {
		return strings.Join(matrix(2, make([]int64, 10), flags).LeftOut().Texts(), "")
	}
	if got := leftOut(Flags{ColCapacity: &Capacity{All: 2}}); !strings.HasPrefix(got, "2 clubs have 4 places for 5 pupils, too few by 1, so") {
		t.Errorf("got %q", got)
	}
	for _, flags := range []Flags{{}, {ColCapacity: &Capacity{All: 3}}, {ColCapacity: &Capacity{All: 2}, Match: MatchMost}} {
		if got := leftOut(flags); got != "" {
			t.Errorf("%+v: got %q", flags, got)
		}
	}
}

func TestNounsComeFromPlainHeadings(t *testing.T) {
	for heading, want := range map[string]string{"Pupil": "2 pupils", "VAN": "2 vans", "Name": "2 rows", "Class": "2 rows", "Child": "2 rows", "Order id": "2 rows", "": "2 rows"} {
		if got := (&Problem{Rows: Members{Heading: heading}}).Noun(0).Count(2); got != want {
			t.Errorf("%q gives %q, want %q", heading, got, want)
		}
	}
}
