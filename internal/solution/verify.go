package solution

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

// Verify checks a claim against its input, under claim.Flags, and says what it found to
// hold. Duals are checked as a certificate, with no solver code. Without them, and for
// rankings and regrets, the problem is solved again. Verify may turn costs into floats.
// The caller adds claim.Flags.MoreOptions to them first.
func Verify(ctx context.Context, p *job.Problem, claim *Claim) (summary string, err error) {
	p.Flags = claim.Flags.WithDefaults()
	if p.Flags.MoveCost != "" && p.Flags.From == nil {
		p.Flags.From, claim.claimedChanges = claim.ownPairs(), claimedChanges{}
	}
	t, _, err := prepare(ctx, p)
	if err != nil {
		return "", err
	}
	return t.verify(ctx, claim)
}

// checker compares claims with a task's input.
type checker[T job.Number] struct {
	*task[T]
	problem    assign.Problem[T]
	rows, cols side
	forbidden  map[cell]bool // by --forbid
	earlier    map[cell]bool
	solver     *assign.Solver[T] // made when first needed
}

func (t *task[T]) verify(ctx context.Context, claim *Claim) (string, error) {
	rows, rowErr := newSide(t.Flags.Sides()[0], t.Rows.Names)
	cols, colErr := newSide(t.Flags.Sides()[1], t.Cols.Names)
	problem, problemErr := t.numbers.Problem()
	if err := cmp.Or(t.NameError(problemErr), rowErr, colErr, t.checkRuleIndexes()); err != nil {
		return "", err
	}
	c := &checker[T]{task: t, problem: problem, rows: rows, cols: cols, forbidden: cellSet(t.Flags.Forbid)}
	c.earlier = map[cell]bool{}
	for _, pair := range t.EarlierPairs() {
		c.earlier[cell{pair.Row, pair.Col}] = true
	}
	check := c.checkOne
	if claim.Solutions != nil {
		check = c.checkRanking
	}
	findings, err := check(ctx, claim)
	if err != nil {
		// Not wrapped: an infeasible input is here a failed check, like any other.
		return "", errors.New(t.NameError(err).Error())
	}
	return fmt.Sprintf("Read %s.\nGoal: %s.\n\n%s\n", describeInput(t.Problem), describeGoal(t.Flags), strings.Join(findings, "\n")), nil
}

func (c *checker[T]) checkOne(ctx context.Context, claim *Claim) ([]string, error) {
	cells, sum, err := c.checkPairs(claim.claimedSolution)
	if err != nil {
		return nil, err
	}
	var findings []string
	if slices.ContainsFunc(claim.Pairs, func(p claimedPair) bool { return p.Regret.present }) {
		findings = []string{"The regrets are right; they were found again."}
	}
	proof, err := c.checkOptimal(ctx, claim, cells, sum)
	if err == nil && findings != nil {
		err = c.checkRegrets(ctx, claim.Pairs, cells, sum)
	}
	if err == nil && c.Flags.From != nil {
		err = c.checkChanges(ctx, claim.claimedChanges, cells)
		findings = append(findings, fmt.Sprintf("It has %s, and none as good has fewer.", output.Count(sum.moved, "move")))
	}
	verdict := fmt.Sprintf("Verified: total %s (%s) is optimal, %s.", sum, output.Count(sum.size, "pair"), proof)
	return append([]string{verdict}, findings...), err
}

// checkOptimal returns how it knows that the pairs are optimal.
func (c *checker[T]) checkOptimal(ctx context.Context, claim *Claim, cells []cell, sum score[T]) (string, error) {
	hasDuals := claim.RowDuals != nil || claim.ColDuals != nil
	lacksCover := c.Flags.Match == job.MatchMost && claim.CoverRows == nil && claim.CoverCols == nil && claim.SizeDuals == nil &&
		len(cells) > 0 && int64(len(cells)) < min(c.Places(0), c.Places(1))
	lacksGoal := c.Flags.Goal == job.GoalWorst && claim.WorstDuals == nil || c.Flags.Balance && claim.BalanceDuals == nil ||
		sum.moved > 0 && claim.MovesDuals == nil
	if !hasDuals || lacksCover || lacksGoal {
		return "as solving again shows", c.checkBySolving(ctx, sum)
	}
	if job.IsWhole[T]() && slices.ContainsFunc(slices.Concat(claim.RowDuals, claim.ColDuals, claim.RowGroupDuals, claim.ColGroupDuals), isFraction) {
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

func (c *checker[T]) checkBySolving(ctx context.Context, sum score[T]) error {
	result, err := assign.Solve(ctx, c.problem, c.options...)
	if err != nil {
		return err
	}
	return c.checkScore(sum, c.score(result.Pairs()))
}

// checkScore checks that a claimed assignment is as good as one that was found.
func (t *task[T]) checkScore(claimed, found score[T]) error {
	pairs := output.Count(claimed.size, "pair")
	if loss, scale := t.loss(claimed, found); t.Flags.Match != job.MatchAny && claimed.size != found.size {
		return fmt.Errorf("it has %s, but %d can be made", pairs, found.size)
	} else if t.Flags.Goal == job.GoalWorst && (claimed.worst != found.worst || claimed.atWorst != found.atWorst) {
		return fmt.Errorf("not optimal: its worst is %s (%s), but %s (%s) is possible", output.Rounded(output.FormatNumber(claimed.worst)),
			output.Count(claimed.atWorst, "pair"), output.Rounded(output.FormatNumber(found.worst)), output.Count(found.atWorst, "pair"))
	} else if !near(loss, 0, scale) {
		return fmt.Errorf("not optimal: its total is %s (%s), but %s (%s) is possible; the goal is %s",
			claimed, pairs, found, output.Count(found.size, "pair"), describeGoal(t.Flags))
	}
	if t.Flags.Balance && claimed.squares > found.squares {
		return fmt.Errorf("not balanced: the squares of its numbers of partners add up to %d, but %d is possible", claimed.squares, found.squares)
	}
	if claimed.moved > found.moved {
		return fmt.Errorf("it has %s, but %d would do", output.Count(claimed.moved, "move"), found.moved)
	}
	return nil
}
