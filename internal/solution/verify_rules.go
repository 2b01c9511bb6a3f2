package solution

import (
	"fmt"
	"maps"
	"slices"

	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

func cellSet(pairs [][2]int) map[cell]bool {
	set := make(map[cell]bool, len(pairs))
	for _, pair := range pairs {
		set[cell{pair[0], pair[1]}] = true
	}
	return set
}

func (t *task[T]) checkRuleIndexes() error {
	for _, pair := range slices.Concat(t.Flags.Pin, t.Flags.Forbid) {
		if min(pair[0], pair[1]) < 0 || pair[0] >= len(t.Rows.Names) || pair[1] >= len(t.Cols.Names) {
			return fmt.Errorf("the result pins or forbids row %d with column %d, but the input is %d × %d", pair[0], pair[1], len(t.Rows.Names), len(t.Cols.Names))
		}
	}
	return nil
}

// checkRules checks the numbers of partners against the minimums and the groups.
func (s side) checkRules(partners []int) error {
	for i, n := range partners {
		if n < s.MinimumOf(i) {
			return fmt.Errorf("%s %q is in %s, but must be in at least %d", s.Noun, s.names[i], output.Count(n, "pair"), s.MinimumOf(i))
		}
	}
	for _, group := range s.Groups {
		n := 0
		for _, i := range group.Members {
			n += partners[i]
		}
		if n > group.Capacity {
			return fmt.Errorf("the group %q is in %s, but may be in only %d", group.Name, output.Count(n, "pair"), group.Capacity)
		}
	}
	return nil
}

func (c *checker[T]) checkPins(made map[cell]bool) error {
	for _, pin := range c.Flags.Pin {
		if at := (cell{pin[0], pin[1]}); !made[at] {
			return c.errorAt(at, "the pair is pinned, but is not made")
		}
	}
	return nil
}

func (c *checker[T]) checkRanks(s claimedSolution, cells []cell) error {
	if c.Choices == nil {
		return nil
	}
	pairs := make([]job.Pair, len(cells))
	for k, at := range cells {
		pairs[k] = job.Pair{RowIndex: at.row, ColIndex: at.col}
	}
	counts := c.Choices.Rank(pairs).Keyed()
	for k, pair := range s.Pairs {
		if pair.Rank != nil && *pair.Rank != pairs[k].Rank {
			return c.errorAt(cells[k], "the rank is given as %d, but it is %s", *pair.Rank, job.Ordinal(pairs[k].Rank))
		}
	}
	claimed := maps.Clone(s.Ranks)
	maps.DeleteFunc(claimed, func(_ string, count int) bool { return count == 0 })
	if claimed != nil && !maps.Equal(claimed, counts) {
		return fmt.Errorf(`"ranks" is given as %v, but the pairs have %v`, s.Ranks, counts)
	}
	return nil
}
