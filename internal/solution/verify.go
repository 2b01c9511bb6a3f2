package solution

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/rematch/assign"
	"example.com/rematch/internal/input"
	"example.com/rematch/internal/output"
)

// Verify checks a claim against its input, under claim.Flags, and says what it found to
// hold. Duals are checked as a certificate, with no solver code. Without them, and for
// rankings and regrets, the problem is solved again. Verify may turn costs into floats.
func Verify(ctx context.Context, costs *input.Costs, claim *Claim) (summary string, err error) {
	j, _, err := prepare(ctx, costs, claim.Flags.WithDefaults())
	if err != nil {
		return "", err
	}
	return j.verify(ctx, claim)
}

// checker compares claims with a job's input.
type checker[T number] struct {
	*job[T]
	rows, cols side
}

func (j *job[T]) verify(ctx context.Context, claim *Claim) (string, error) {
	rows, rowErr := newSide("row", "row", j.costs.Rows, j.flags.RowCapacity)
	cols, colErr := newSide("column", "col", j.costs.Cols, j.flags.ColCapacity)
	if err := cmp.Or(rowErr, colErr); err != nil {
		return "", err
	}
	c := &checker[T]{j, rows, cols}
	check := c.checkOne
	if claim.Solutions != nil {
		check = c.checkRanking
	}
	findings, err := check(ctx, claim)
	if err != nil {
		// Not wrapped: an infeasible input is here a failed check, like any other.
		return "", errors.New(j.nameError(err).Error())
	}
	return fmt.Sprintf("Read %s.\nGoal: %s.\n\n%s\n", describeInput(j.costs), j.flags.goal(), strings.Join(findings, "\n")), nil
}

func (c *checker[T]) checkOne(ctx context.Context, claim *Claim) ([]string, error) {
	cells, sum, err := c.checkPairs(claim.claimedSolution)
	if err != nil {
		return nil, err
	}
	var regretFindings []string
	if slices.ContainsFunc(claim.Pairs, func(p claimedPair) bool { return p.Regret.present }) {
		regretFindings = []string{"The regrets are right; they were found again."}
	}
	proof, err := c.checkOptimal(ctx, claim, cells, sum)
	if err == nil && regretFindings != nil {
		err = c.checkRegrets(ctx, claim.Pairs, cells, sum)
	}
	verdict := fmt.Sprintf("Verified: total %s (%s) is optimal, %s.", sum, output.Count(sum.size, "pair"), proof)
	return append([]string{verdict}, regretFindings...), err
}

// checkOptimal returns how it knows that the pairs are optimal.
func (c *checker[T]) checkOptimal(ctx context.Context, claim *Claim, cells []cell, sum score[T]) (string, error) {
	hasDuals := claim.RowDuals != nil || claim.ColDuals != nil
	lacksCover := c.flags.Match == MatchMost && claim.CoverRows == nil && claim.CoverCols == nil &&
		len(cells) > 0 && int64(len(cells)) < c.flags.places(len(c.rows.names), len(c.cols.names))
	if !hasDuals || lacksCover {
		return "as solving again shows", c.checkBySolving(ctx, sum)
	}
	if isWhole[T]() && slices.ContainsFunc(slices.Concat(claim.RowDuals, claim.ColDuals), isFraction) {
		return "as solving again shows", c.checkFractionalDuals(ctx, claim, cells, sum)
	}
	flaw := c.checkCertificate(claim, cells)
	if flaw == nil {
		return "as its duals prove", nil
	}
	// What is wrong with the pairs helps more than what is wrong with their proof.
	if err := c.checkBySolving(ctx, sum); err != nil {
		return "", err
	}
	return "", flaw
}

func (j *job[T]) checkBySolving(ctx context.Context, sum score[T]) error {
	result, err := assign.Solve(ctx, j.problem, j.options...)
	if err != nil {
		return err
	}
	return j.checkScore(sum, j.score(result.Pairs()))
}

// checkScore checks that a claimed assignment is as good as one that was found.
func (j *job[T]) checkScore(claimed, found score[T]) error {
	pairs := output.Count(claimed.size, "pair")
	if loss, scale := j.loss(claimed, found); j.flags.Match != MatchAny && claimed.size != found.size {
		return fmt.Errorf("it has %s, but %d can be made", pairs, found.size)
	} else if !near(loss, 0, scale) {
		return fmt.Errorf("not optimal: its total is %s (%s), but %s (%s) is possible; the goal is %s",
			claimed, pairs, found, output.Count(found.size, "pair"), j.flags.goal())
	}
	return nil
}
