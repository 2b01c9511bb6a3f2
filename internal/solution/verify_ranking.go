package solution

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"example.com/rematch/assign"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/setting"
)

// checkRanking checks that the solutions are distinct assignments, each as good as the one
// of its rank. Among equally good ones, any order and any choice will do.
func (c *checker[T]) checkRanking(ctx context.Context, claim *Claim) ([]string, error) {
	count := len(claim.Solutions)
	switch {
	case count == 0:
		return nil, errors.New(`"solutions" is empty`)
	case c.Flags.HasCapacities():
		return nil, message.Errorf("ranked solutions cannot be checked with %s or %s", setting.RowCapacity, setting.ColCapacity)
	case c.Flags.Best > 0 && count > c.Flags.Best:
		return nil, message.Errorf("it has %d solutions, but %s asked for %d", count, setting.Best, c.Flags.Best)
	}
	next, stop := iter.Pull2(assign.Ranked(ctx, c.problem, c.options...))
	defer stop()
	rankOf := make(map[string]int, count)
	for k, s := range claim.Solutions {
		cells, sum, err := c.checkPairs(s)
		if err == nil {
			key := fmt.Sprint(sortedCells(cells))
			if earlier, repeated := rankOf[key]; repeated {
				return nil, fmt.Errorf("solution %d repeats solution %d", k+1, earlier)
			}
			rankOf[key] = k + 1
			err = c.checkRank(sum, next)
		}
		if err != nil {
			return nil, fmt.Errorf("solution %d: %w", k+1, c.NameError(err))
		}
	}
	if count < c.Flags.Best {
		if _, err, more := next(); err != nil {
			return nil, err
		} else if more {
			return nil, message.Errorf("it stops after %s, but %s asked for %d and there are more",
				output.Count(count, "solution"), setting.Best, c.Flags.Best)
		}
	}
	return []string{fmt.Sprintf("Verified: %s, distinct and best first, as ranking again shows.", output.Count(count, "solution"))}, nil
}

func (c *checker[T]) checkRank(claimed score[T], next func() (assign.Assignment[T], error, bool)) error {
	found, err, ok := next()
	switch {
	case err != nil:
		return err
	case !ok:
		return fmt.Errorf("it has %s, which is too few", output.Count(claimed.size, "pair"))
	}
	return c.checkScore(claimed, c.score(pairsOf(found)))
}
