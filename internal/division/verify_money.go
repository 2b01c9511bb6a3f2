package division

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"example.com/rematch/fair"
	"example.com/rematch/internal/names"
)

func (c *Claim) hasMoney() bool {
	return c.Payments != nil || c.Transfers != nil || c.Settlement != nil || c.Debts != nil || c.Settled != nil
}

// checkMoney requires the least subsidies and a fair settlement, as far as the result has them. An agent
// who is left out is paid nothing.
func (a *allocation) checkMoney(ctx context.Context, doc *Document, c *Claim) error {
	if !c.hasMoney() {
		return nil
	}
	settlement, err := a.settlementOf(ctx, c)
	if err != nil {
		return err
	}
	if err := a.addMoney(ctx, doc, settlement); err != nil {
		return err
	}
	settled := cmp.Or(c.Settled, &jsonSettled{})
	return errors.Join(a.checkSubsidies(doc, c), doc.checkSettlement(), a.checkDebts(c.Debts, settlement),
		checkVerdict("settled/envy_free", settled.EnvyFree, doc.Settled.EnvyFree),
		checkVerdict("settled/proportional", settled.Proportional, doc.Settled.Proportional))
}

// settlementOf returns the result's settlement, or the usual one if it has none.
func (a *allocation) settlementOf(ctx context.Context, c *Claim) ([]float64, error) {
	if c.Settlement == nil {
		settlement, err := a.checker.Settlement(ctx)
		return settlement, a.named(err)
	}
	settlement, err := a.forEveryAgent("settlement", a.withZeros(c.Settlement))
	if err != nil {
		return nil, err
	}
	for agent, amount := range settlement {
		if math.Abs(amount) < mostInCents && toCents(amount) != amount {
			return nil, fmt.Errorf(`"settlement" gives %s for %q, which is not whole cents`, readable(amount), a.Agents[agent])
		}
	}
	if sum := sumInCents(settlement); !addsUp(sum, settlement) {
		return nil, fmt.Errorf(`"settlement" adds up to %s, and not to 0`, money(sum))
	}
	return settlement, nil
}

// mostInCents is the size of the amounts that floats add up to the cent.
const mostInCents = 1e11

// addsUp reports whether what is left of a sum of money is 0, or else rounding among amounts too large for cents.
func addsUp(left float64, amounts []float64) bool {
	size := max(slices.Max(amounts), -slices.Min(amounts))
	return left == 0 || size >= mostInCents && agrees(left, 0, size)
}

func (a *allocation) checkSubsidies(doc *Document, c *Claim) error {
	if c.Payments == nil && c.Transfers == nil {
		return nil
	}
	if !doc.HasSubsidies {
		return fair.ErrEnvyCycle
	}
	if s := doc.offTransfer(); s != nil {
		return fmt.Errorf(`"settlement" gives %s for %q, but the transfer is %s`, money(s.Settlement), s.Agent, money(s.Transfer))
	}
	largest := doc.largestAmount()
	return errors.Join(
		a.checkFigures("payments", a.withZeros(c.Payments), func(agent int) (figure, size float64) { return doc.Shares[agent].Payment, largest }),
		a.checkFigures("transfers", a.withZeros(c.Transfers), func(agent int) (figure, size float64) { return doc.Shares[agent].Transfer, largest }))
}

func (d *Document) largestAmount() (largest float64) {
	for _, s := range d.Shares {
		largest = max(largest, math.Abs(s.Value)+s.Payment)
	}
	return largest
}

// offTransfer returns the first share whose settlement is not its transfer to a cent, or nil.
func (d *Document) offTransfer() *Share {
	largest := d.largestAmount()
	for agent, s := range d.Shares {
		if math.Abs(s.Settlement-s.Transfer) >= 0.01 && !agrees(s.Settlement, s.Transfer, largest) {
			return &d.Shares[agent]
		}
	}
	return nil
}

// checkSettlement requires that the money ends all envy, or with shares that it gives everyone theirs.
// Only pins and forbidden pairs can excuse it.
func (d *Document) checkSettlement() error {
	if d.HasSubsidies && d.offTransfer() == nil && slices.ContainsFunc(d.Shares, func(s Share) bool { return math.Abs(s.FairShare) >= mostInCents }) {
		return nil // no money in floats does better, and the verdicts say what it leaves
	}
	isExcused := d.restrictions != "" && !d.HasSubsidies
	if !d.HasShares && !isExcused && !d.Settled.EnvyFree {
		return fmt.Errorf("the settlement leaves envy: %s", d.explainPrintably(d.Settled.Envy[0]))
	}
	short := slices.IndexFunc(d.Shares, func(s Share) bool { return !s.Proportional })
	if short >= 0 && (isExcused && d.affordsShares() || !isExcused && d.HasShares) {
		return fmt.Errorf("the settlement leaves %q with %s, and their share is %s",
			d.Shares[short].Agent, money(d.Outcome(short, short)), money(d.Shares[short].FairShare))
	}
	return nil
}

// checkDebts requires that a list of who pays whom, if there is one, carries out the settlement.
func (t task) checkDebts(debts []jsonDebt, settlement []float64) error {
	if debts == nil {
		return nil
	}
	agents, received := names.NewIndex(t.Agents), make([]float64, len(settlement))
	for _, debt := range debts {
		from, knowsFrom := agents.Find(debt.From)
		to, knowsTo := agents.Find(debt.To)
		if !knowsFrom || !knowsTo || debt.Amount <= 0 {
			return fmt.Errorf(`"debts" has %q pay %q %s, but each must be an amount above 0 between agents`, debt.From, debt.To, money(debt.Amount))
		}
		received[from] -= cents(debt.Amount)
		received[to] += cents(debt.Amount)
	}
	for agent, amount := range settlement {
		if !addsUp((received[agent]-cents(amount))/100, settlement) {
			return fmt.Errorf(`"debts" come to %s for %q, but the settlement is %s`, money(received[agent]/100), t.Agents[agent], money(amount))
		}
	}
	return nil
}

// withZeros adds a 0 for each agent whom an object leaves out.
func (t task) withZeros(object map[string]float64) map[string]float64 {
	if object == nil {
		return nil
	}
	listed := names.NewIndex(slices.Collect(maps.Keys(object)))
	for _, name := range t.Agents {
		if _, found := listed.Find(name); !found {
			object[name] = 0
		}
	}
	return object
}
