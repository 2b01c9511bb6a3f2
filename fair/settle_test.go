package fair

import (
	"math"
	"testing"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/fairtest"
)

// afterMoney applies the definitions, with the margin that rounding to cents needs.
func afterMoney(in basic.Instance, bundles [][]int, money []float64) (envyFree, proportional bool) {
	const margin = 0.01 + 1e-9
	agents, items := in.Dims()
	shares, each := in.AllShares(), margin
	if in.Shares == nil {
		each /= 2
	}
	envyFree, proportional = true, true
	for agent, values := range in.Values {
		own := basic.Sum(values, bundles[agent]) + money[agent]
		due := basic.Sum(values, basic.Indexes[int](items)) * shares[agent] / basic.Sum(shares, basic.Indexes[int](agents))
		proportional = proportional && own+margin >= due
		for other, bundle := range bundles {
			envyFree = envyFree && (own+each)/shares[agent] >= (basic.Sum(values, bundle)+money[other]-each)/shares[other]
		}
	}
	return envyFree, proportional
}

func TestSettleAgainstTheDefinitions(t *testing.T) {
	var envious, short int
	for seed := range 1500 {
		r := fairtest.Seeded(seed)
		in := fairtest.Kinds[[]string{"goods", "shares", "shares", "mixed", "goods"}[seed%5]](r, fairtest.Small(seed))
		agents, items := in.Dims()
		var agreed agreement
		if seed%3 == 0 {
			agreed = drawAgreement(r, agents, items, 2)
		}
		table := agreed.table(t, in)
		d, err := Settle(t.Context(), table, Auto, &Lottery{Seed: uint64(seed)})
		if err != nil || !agreed.isKeptBy(d.Bundles) || !fairtest.GivesEachItemOnce(d.Bundles, agents, items) {
			t.Fatalf("seed %d: got %+v, %v", seed, d, err)
		}
		sum := 0.0
		for _, amount := range d.Settlement {
			sum += math.Round(100 * amount)
			if math.Round(100*amount)/100 != amount {
				t.Fatalf("seed %d: %v is not whole cents", seed, amount)
			}
		}
		envyFree, proportional := afterMoney(in, d.Bundles, d.Settlement)
		if sum != 0 || !table.restricted() && !envyFree || !proportional && sharesCanBeHad(in, agreed) {
			t.Fatalf("seed %d: %v and %+v give %+v", seed, in, agreed, d)
		}
		if !envyFree {
			envious++
		}
		if !proportional {
			short++
		}

		// The check must also be right about money that is a little off.
		moved := float64(r.IntN(4)) / 100
		d.Settlement[0], d.Settlement[1] = d.Settlement[0]-moved, d.Settlement[1]+moved
		envyFree, proportional = afterMoney(in, d.Bundles, d.Settlement)
		c, _ := NewChecker(table, d.Bundles)
		report, err := c.ReportAfter(t.Context(), d.Settlement)
		if err != nil || report.EnvyFree != envyFree || report.Proportional != proportional {
			t.Fatalf("seed %d: %v and %+v are judged %+v, %v", seed, in, d, report, err)
		}
	}
	if envious < 20 || short < 20 {
		t.Errorf("pins left envy in only %d cases, and somebody short in %d", envious, short)
	}
}

// sharesCanBeHad reports whether some division that keeps the agreement is worth all fair shares together.
func sharesCanBeHad(in basic.Instance, agreed agreement) bool {
	agents, items := in.Dims()
	everyone, due := basic.Indexes[int](agents), 0.0
	for agent, share := range in.AllShares() {
		due += basic.Sum(in.Values[agent], basic.Indexes[int](items)) * share / basic.Sum(in.AllShares(), everyone)
	}
	for bundles := range everyDivision(agents, items) {
		if agreed.isKeptBy(bundles) && basic.Sum(basic.OwnValues(in.Values, bundles), everyone) >= due-1e-9 {
			return true
		}
	}
	return false
}
