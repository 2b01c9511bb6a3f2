package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"example.com/rematch/assign"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/output"
)

// Diagnose is NameError for a solve of the whole problem. The solver proves a problem infeasible by the first
// obstacle that it meets, which may be a mere symptom, or one case of many. Diagnose looks for the cause.
func (p *Problem) Diagnose(ctx context.Context, err error) error {
	proof, ok := errors.AsType[*assign.InfeasibleError](err)
	if !ok || p.Flags.Match != MatchAll || proof.OwnLimit || len(proof.Pins) > 0 {
		return p.NameError(err)
	}
	near := 0
	if proof.ColsCompete {
		near = 1
	}
	isolated := p.findIsolated(ctx, near)
	if side, isShort := p.shortSide(); isShort && side == near {
		return p.tooFewPlaces(side, isolated)
	}
	proof = cmp.Or(isolated, proof)
	if proof.Wanted > 0 {
		return p.NameError(err)
	}
	cause := p.describeShortage(proof)
	if others := p.findIsolated(ctx, 1-near); others != nil {
		cause = message.Errorf("%w, and %w", cause, p.describeShortage(others))
	}
	return p.infeasible(proof, adviseMost(cause))
}

// tooFewPlaces is the error where mode all sets out to fill the places only because they are fewer than those who want one.
func (p *Problem) tooFewPlaces(side int, isolated *assign.InfeasibleError) error {
	cause := message.Errorf("%s, and not even those can all be filled", p.describePlaces(side))
	if isolated != nil {
		cause = message.Errorf("%w: %w", cause, p.describeShortage(isolated))
	}
	rows, cols := p.Size()
	everyone := &assign.InfeasibleError{Rows: indexes(rows), Cols: indexes(cols), ColsCompete: side == 0}
	return p.infeasible(everyone, adviseMost(p.adviseMorePlaces(cause, side)))
}

func (p *Problem) adviseMorePlaces(m *message.Message, side int) *message.Message {
	return m.Advise("give more places with %s", p.Flags.Sides()[side].CapacitySetting)
}

// LeftOut returns a notice if mode all can fill only the places, and so leaves out some who want one.
func (p *Problem) LeftOut() message.Notices {
	side, isShort := p.shortSide()
	if !isShort || p.Flags.Match != MatchAll {
		return nil
	}
	notice := message.Errorf("%s, so every place is filled and some are left out", p.describePlaces(side))
	return message.Notices{p.adviseMorePlaces(notice, side)}
}

// shortSide returns the side that offers places, if it has too few for the other. That is the columns, as
// options or by their capacities, unless only the rows have capacities. Where both have, neither is just
// places, and without any, a table that is not square is nothing to remark on.
func (p *Problem) shortSide() (side int, isShort bool) {
	switch rows, cols := p.Flags.RowCapacity != nil, p.Flags.ColCapacity != nil; {
	case p.Choices != nil, cols && !rows:
		side = 1
	case rows && !cols:
		side = 0
	default:
		return 0, false
	}
	return side, p.Places(side) < p.Places(1-side)
}

func (p *Problem) describePlaces(side int) string {
	offering, seeking := len(p.Side(side).Names), len(p.Side(1-side).Names)
	offered, wanted := int(p.Places(side)), int(p.Places(1-side))
	text := fmt.Sprintf("%s %s %s for %s", p.Noun(side).Count(offering), verb(offering, "has", "have"), output.Count(offered, "place"), p.Noun(1-side).Count(seeking))
	if wanted != seeking {
		text += fmt.Sprintf(" who %s %s", verb(seeking, "needs", "need"), output.Grouped(wanted))
	}
	return text + ", too few by " + output.Grouped(wanted-offered)
}

// findIsolated returns all who have no allowed partner on a side that mode all must fill, or nil.
func (p *Problem) findIsolated(ctx context.Context, side int) *assign.InfeasibleError {
	var members []int
	switch {
	case p.Places(side) > p.Places(1-side):
	case p.Ints != nil:
		members = isolatedIn(ctx, p, p.Ints, side)
	default:
		members = isolatedIn(ctx, p, p.Floats, side)
	}
	switch {
	case members == nil:
		return nil
	case side == 0:
		return &assign.InfeasibleError{Rows: members}
	}
	return &assign.InfeasibleError{Cols: members, ColsCompete: true}
}

// isolatedIn solves the problem with room for all on the other side, so that only the isolated are left over.
// That takes no matrix of points. If it fails, it finds nobody, and the solver's own proof stands.
func isolatedIn[T Number](ctx context.Context, p *Problem, numbers *Numbers[T], side int) (members []int) {
	rows, cols := p.Size()
	ample := &Capacity{All: len(p.Side(side).Names)}
	flags := Flags{Maximize: p.Flags.Maximize, Match: MatchMost, ColCapacity: ample, Rules: Rules{Forbid: p.Flags.Forbid}}
	if side == 1 {
		flags.RowCapacity, flags.ColCapacity = ample, nil
	}
	problem, problemErr := numbers.Problem()
	options, optionsErr := optionsOf[T](flags, rows, cols)
	if problemErr != nil || optionsErr != nil {
		return nil
	}
	result, err := assign.Solve(ctx, problem, options...)
	if err != nil {
		return nil
	}
	capacity := p.Flags.Sides()[side].Capacity
	for i, partner := range [...][]int{result.ColOf, result.RowOf}[side] {
		if partner == assign.Unmatched && capacity.Of(i) > 0 {
			members = append(members, i)
		}
	}
	return members
}

func indexes(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}
