package solution

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
)

const seeds = 500

// solveAndVerify returns nil if the instance is infeasible, as it must then be by brute force.
func solveAndVerify(t *testing.T, in instance) *Answer {
	t.Helper()
	answer, err := Solve(t.Context(), in.read(t).With(in.flags))
	if len(in.assignments()) == 0 {
		if !errors.Is(err, assign.ErrInfeasible) || !strings.Contains(err.Error(), "--match most") {
			t.Fatalf("%+v: got %v, want infeasible", in, err)
		}
		return nil
	}
	if err == nil {
		_, err = verifyJSON(t, in.read(t), toJSON(t, answer))
	}
	if err != nil {
		t.Fatalf("%+v: %v", in, err)
	}
	return answer
}

func (in instance) wantAsGood(t *testing.T, got job.Solution, want []cell) {
	t.Helper()
	cells := cellsOf(got)
	isAssignment := slices.ContainsFunc(in.assignments(), func(m []cell) bool { return slices.Equal(m, cells) })
	if !isAssignment || in.objective(cells) != in.objective(want) {
		t.Fatalf("%+v: got %v, want one as good as %v", in, cells, want)
	}
}

func TestSolveAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(seeds) {
		in := randomInstance(seed, true)
		if answer := solveAndVerify(t, in); answer != nil {
			in.wantAsGood(t, answer.Document.Solution, in.assignments()[0])
		}
	}
}

func TestBestAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(seeds) {
		in := randomInstance(seed, false)
		in.flags.Best = 6
		answer, want := solveAndVerify(t, in), in.assignments()
		if answer == nil {
			continue
		}
		if len(answer.Solutions) != min(in.flags.Best, len(want)) {
			t.Fatalf("%+v: %d solutions of %d", in, len(answer.Solutions), len(want))
		}
		for k, s := range answer.Solutions {
			in.wantAsGood(t, s, want[k])
		}
	}
}

func TestExplainAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(seeds) {
		in := randomInstance(seed, true)
		in.flags.Explain = true
		answer, all := solveAndVerify(t, in), in.assignments()
		if answer == nil {
			continue
		}
		for _, pair := range answer.Document.Pairs {
			next := slices.IndexFunc(all, func(m []cell) bool { return !slices.Contains(m, cell{pair.RowIndex, pair.ColIndex}) })
			if (next < 0) != (pair.Regret == nil) || next >= 0 && !agrees(*pair.Regret, in.objective(all[next])-in.objective(all[0]), 0) {
				t.Fatalf("%+v: wrong regret for %+v in\n%s", in, pair, toJSON(t, answer))
			}
		}
	}
}

func TestExplainKeepsThePairsAmongTies(t *testing.T) {
	for seed := range uint64(seeds) {
		in := randomInstance(seed, false)
		plain := solveAndVerify(t, in)
		in.flags.Explain = true
		if explained := solveAndVerify(t, in); plain != nil && !slices.Equal(cellsOf(plain.Document.Solution), cellsOf(explained.Document.Solution)) {
			t.Fatalf("%+v: --explain changed the pairs", in)
		}
	}
}

func TestRegretsAreShownWithoutRoundingNoise(t *testing.T) {
	for difference, want := range map[string]string{
		"0.09999999999999964": "0.1", "8.881784197001252e-16": "0", "0.123456789": "0.123456789", "9007199254740993": "9007199254740993",
	} {
		if got := withoutNoise(difference, 7.5); got != want {
			t.Errorf("%s: got %s, want %s", difference, got, want)
		}
	}
}
