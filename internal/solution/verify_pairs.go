package solution

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/setting"
)

// side is the rows or the columns of the input, as a claim refers to them.
type side struct {
	job.Side
	names []string
	index *names.Index
}

func newSide(flags job.Side, members []string) (side, error) {
	s := side{flags, members, names.NewIndex(members)}
	for k, counts := range []*job.Capacity{s.Capacity, s.Minimum} {
		if counts != nil && counts.Each != nil && len(counts.Each) != len(members) {
			return s, fmt.Errorf("the result has %s for %s, but the input has %d",
				[...]string{"capacities", "minimums"}[k], output.Count(len(counts.Each), s.Noun), len(members))
		}
		if counts != nil && (counts.All < 0 || slices.ContainsFunc(counts.Each, func(n int) bool { return n < 0 })) {
			return s, fmt.Errorf("the result has a negative %s %s", s.Noun, [...]string{"capacity", "minimum"}[k])
		}
	}
	for _, group := range s.Groups {
		if slices.ContainsFunc(group.Members, func(i int) bool { return i < 0 || i >= len(members) }) {
			return s, fmt.Errorf("the group %q has a member that is not among the input's %s", group.Name, output.Count(len(members), s.Noun))
		}
	}
	return s, nil
}

// find returns the member that a name, an index or both refer to.
func (s side) find(name *string, index json.Number) (int, error) {
	at, isWhole := job.ParseNumber[int64](index)
	switch {
	case name == nil && index == "":
		return 0, fmt.Errorf(`it has neither "%s" nor "%[1]s_index"`, s.Key)
	case name == nil && (!isWhole || at < 0 || at >= int64(len(s.names))):
		return 0, fmt.Errorf("%s_index is %s, but the input has %s, counted from 0", s.Key, index, output.Count(len(s.names), s.Noun))
	case name == nil:
		return int(at), nil
	}
	i, found := s.index.Find(*name)
	switch {
	case !found:
		return 0, fmt.Errorf("the input has no %s %q", s.Noun, *name)
	case index != "" && (!isWhole || at != int64(i)):
		return 0, fmt.Errorf("%s %q has index %d in the input, not %s", s.Noun, *name, i, index)
	}
	return i, nil
}

// checkPartners checks how many partners each member has against its capacity, and against
// the list of the unmatched, if there is one.
func (s side) checkPartners(partners []int, unmatched []string) error {
	for i, n := range partners {
		if n > s.Capacity.Of(i) {
			return fmt.Errorf("%s %q is in %s, but may be in only %d", s.Noun, s.names[i], output.Count(n, "pair"), s.Capacity.Of(i))
		}
	}
	if err := s.checkRules(partners); err != nil || unmatched == nil {
		return err
	}
	listed := make([]bool, len(partners))
	for _, name := range unmatched {
		i, err := s.find(&name, "")
		switch {
		case err != nil:
			return fmt.Errorf("unmatched_%ss: %w", s.Key, err)
		case partners[i] > 0:
			return fmt.Errorf("%s %q is listed as unmatched, but is in a pair", s.Noun, name)
		case listed[i]:
			return fmt.Errorf("%s %q is listed as unmatched twice", s.Noun, name)
		}
		listed[i] = true
	}
	for i, n := range partners {
		if n == 0 && !listed[i] {
			return fmt.Errorf("%s %q is in no pair, but is missing from unmatched_%ss", s.Noun, s.names[i], s.Key)
		}
	}
	return nil
}

// checkPairs checks that a claimed solution is an assignment of the input, with the input's
// costs. It returns its pairs in the claimed order.
func (c *checker[T]) checkPairs(s claimedSolution) ([]cell, score[T], error) {
	var sum score[T]
	if s.Pairs == nil {
		return nil, sum, errors.New(`it has no "pairs"`)
	}
	cells, seen := make([]cell, len(s.Pairs)), make(map[cell]bool, len(s.Pairs))
	rowPartners, colPartners := make([]int, len(c.rows.names)), make([]int, len(c.cols.names))
	for k, pair := range s.Pairs {
		i, rowErr := c.rows.find(pair.Row, pair.RowIndex)
		j, colErr := c.cols.find(pair.Col, pair.ColIndex)
		if err := cmp.Or(rowErr, colErr); err != nil {
			return nil, sum, fmt.Errorf("pair %d: %w", k+1, err)
		}
		cells[k] = cell{i, j}
		cost := c.problem.At(i, j)
		switch {
		case seen[cells[k]]:
			return nil, sum, c.errorAt(cells[k], "the pair is made twice")
		case cost == assign.Forbidden[T]():
			return nil, sum, c.errorAt(cells[k], "the input forbids this pair")
		case c.forbidden[cells[k]]:
			return nil, sum, c.errorAt(cells[k], "%s rules out this pair", setting.Forbid)
		case pair.Cost != "" && !agrees(pair.Cost, cost, magnitude(cost)):
			return nil, sum, c.errorAt(cells[k], "the cost is %s in the input, not %s", output.FormatNumber(cost), pair.Cost)
		}
		seen[cells[k]] = true
		rowPartners[i]++
		colPartners[j]++
	}
	sum = c.score(func(yield func(row, col int) bool) {
		for k := 0; k < len(cells) && yield(cells[k].row, cells[k].col); {
			k++
		}
	})
	err := cmp.Or(c.rows.checkPartners(rowPartners, s.UnmatchedRows), c.cols.checkPartners(colPartners, s.UnmatchedCols),
		c.checkPins(seen), c.checkRanks(s, cells))
	if err == nil && s.Total != "" && !agrees(s.Total, sum.total, sum.magnitude) {
		err = fmt.Errorf("the total is given as %s, but the pairs' costs add up to %s", s.Total, sum)
	}
	return cells, sum, err
}

func (c *checker[T]) errorAt(at cell, format string, args ...any) error {
	return message.Errorf("%s%w", c.Place(at.row, at.col), message.Errorf(format, args...))
}
