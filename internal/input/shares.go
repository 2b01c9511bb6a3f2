package input

import (
	"context"
	"fmt"
	"math"
	"strings"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
	"example.com/rematch/internal/message"
)

// Shares say how large each agent's claim is.
type Shares struct {
	Of      map[string]float64 // by name, as the table of values spells it
	Notices message.Notices
}

var shareHeadings = strings.Fields("share shares entitlement weight part portion fraction percent percentage")

// ReadShares reads a file of name and share that lists every agent. A share is a positive
// number, a fraction or a percentage.
func ReadShares(ctx context.Context, path string, agents []string, opts Options) (*Shares, error) {
	opts = opts.forList()
	of, known := map[string]float64{}, newMembers("agent", agents)
	notices, err := read(ctx, path, opts, func(r *reader) error {
		f, err := r.detect()
		if err != nil {
			return err
		}
		lists, err := r.readLists(f, number.Share, table.List{IsKnown: known.has, Headings: shareHeadings})
		if err != nil {
			return err
		}
		entries := lists.Main
		err = eachEntry(entries, known.Index, "an agent", func(agent int, e grid.Entry) error {
			of[agents[agent]] = e.Value.Float()
			if e.Value.Kind == number.Absent || e.Value.Float() <= 0 {
				return e.At.Errorf("the share of %s must be more than 0; leave whoever has none out of both files", source.Quote(e.Name))
			}
			return nil
		})
		if err != nil {
			return err
		}
		for _, agent := range agents {
			if _, listed := of[agent]; !listed {
				return fmt.Errorf("%s has no share; list every agent", source.Quote(agent))
			}
		}
		return r.checkParts(entries)
	})
	if err != nil {
		return nil, err
	}
	return &Shares{Of: of, Notices: notices}, nil
}

// checkParts expects fractions and percentages to make a whole. If they do not, a plain number among
// them could be a percentage without its sign.
func (r *reader) checkParts(entries []grid.Entry) error {
	const rounding = 0.011 // three times 33% is a whole
	var total float64
	var plain []grid.Entry
	for _, e := range entries {
		total += e.Value.Float()
		if e.Value.Kind != number.Part {
			plain = append(plain, e)
		}
	}
	switch {
	case len(plain) == len(entries) || math.Abs(total-1) <= rounding:
	case len(plain) > 0:
		return plain[0].At.Errorf("the share of %s is a plain number among fractions or percentages, and together they make %.6g%%; write them all alike",
			source.Quote(plain[0].Name), 100*total)
	default:
		r.file.Noticef("the shares add up to %.6g%%, and are scaled to make a whole", 100*total)
	}
	return nil
}
