package fair

import (
	"slices"

	"example.com/rematch/fair/internal/fairtest"
)

func (r *Report) verdicts() fairtest.Verdicts {
	return fairtest.Verdicts{EnvyFree: r.EnvyFree, EFX: r.EFX, EF1: r.EF1, Proportional: r.Proportional}
}

func judgeOf(v Valuation) fairtest.Judge {
	if t, ok := v.(*Table); ok {
		return fairtest.Judge{Valuation: t, Shares: t.instance().AllShares(), Chores: t.chore != nil, Seats: t.seats != nil}
	}
	agents, _ := v.Dims()
	return fairtest.Judge{Valuation: v, Shares: slices.Repeat([]float64{1}, agents)}
}

func byDefinition(v Valuation, bundles [][]int) fairtest.Verdicts {
	return judgeOf(v).Verdicts(bundles)
}
