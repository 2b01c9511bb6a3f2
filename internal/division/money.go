package division

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"example.com/rematch/fair"
)

// addMoney puts a settlement into a document, with what the check finds of the outcome.
func (a *allocation) addMoney(ctx context.Context, doc *Document, settlement []float64) error {
	after, err := a.checker.ReportAfter(ctx, settlement)
	if err != nil {
		return a.named(err)
	}
	doc.HasPayments = true
	doc.Settled = Settled{EnvyFree: after.EnvyFree, Proportional: after.Proportional}
	for agent, amount := range settlement {
		share := &doc.Shares[agent]
		share.Settlement, share.Transfer, share.Envies, share.Proportional = amount, amount, 0, true
	}
	for _, agent := range after.BelowShare {
		doc.Shares[agent].Proportional = false
	}
	for _, e := range after.Envy {
		doc.Settled.Envy = append(doc.Settled.Envy, Envy{Agent: e.Agent, Other: e.Other, WithMoney: true})
		doc.Shares[e.Agent].Envies++
	}
	return a.addSubsidies(ctx, doc)
}

// addSubsidies adds the least ones that remove all envy, if there are any.
func (a *allocation) addSubsidies(ctx context.Context, doc *Document) error {
	payments, err := a.checker.Payments(ctx)
	if errors.Is(err, fair.ErrEnvyCycle) {
		return nil
	}
	if err != nil {
		return a.named(err)
	}
	total := 0.0
	for agent, payment := range payments {
		share := &doc.Shares[agent]
		share.Payment = tidy(payment, math.Abs(share.Value)+payment)
		total += share.Payment
	}
	for agent := range doc.Shares {
		share, cost := &doc.Shares[agent], total/float64(len(payments))
		if doc.HasShares {
			cost = total * share.Part
		}
		share.Transfer = tidy(share.Payment-cost, share.Payment+cost)
	}
	doc.HasSubsidies = true
	return nil
}

// Debt is an amount that one agent hands to another.
type Debt struct {
	From, To int // indexes of shares
	Amount   float64
}

// Debts returns who pays whom to carry out the settlement, by payer. There are fewer than agents.
func (d *Document) Debts() (debts []Debt) {
	order, open := make([]int, len(d.Shares)), make([]float64, len(d.Shares))
	for agent, s := range d.Shares {
		order[agent], open[agent] = agent, cents(s.Settlement)
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(open[a], open[b]), cmp.Compare(d.Shares[a].Agent, d.Shares[b].Agent))
	})
	for len(order) > 1 {
		from, to := order[0], order[len(order)-1]
		amount := min(-open[from], open[to])
		if amount <= 0 {
			break
		}
		debts = append(debts, Debt{from, to, amount / 100})
		open[from] += amount
		open[to] -= amount
		if open[to] == 0 {
			order = order[:len(order)-1]
		}
		if open[from] == 0 {
			order = order[1:]
		}
	}
	slices.SortStableFunc(debts, func(a, b Debt) int { return a.From - b.From })
	return debts
}

// affordsShares reports whether the bundles are worth enough to their holders for money to give everyone their share.
func (d *Document) affordsShares() bool {
	surplus := 0.0
	for _, s := range d.Shares {
		surplus += s.Value - s.FairShare
	}
	return surplus >= 0
}

func cents(amount float64) float64 { return math.Round(100 * amount) }

func toCents(amount float64) float64 { return cents(amount)/100 + 0 } // −0 is 0

func sumInCents(amounts []float64) float64 {
	var sum float64
	for _, amount := range amounts {
		sum += cents(amount)
	}
	return sum / 100
}
