package division

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/go-json-experiment/json"

	"example.com/rematch/internal/job"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/output"
)

// Claim is what a JSON result says, yet to be checked. Only the bundles must be there.
type Claim struct {
	Bundles      map[string][]string `json:"bundles"`
	Values       map[string]float64  `json:"values"`
	FairShares   map[string]float64  `json:"fair_shares"`
	Envy         []claimedEnvy       `json:"envy"`
	UnlistedEnvy int                 `json:"unlisted_envy"`
	Payments     map[string]float64  `json:"payments"`
	Transfers    map[string]float64  `json:"transfers"`
	Settlement   map[string]float64  `json:"settlement"`
	Debts        []jsonDebt          `json:"debts"`
	Settled      *jsonSettled        `json:"settled"`
	Rents        map[string]float64  `json:"rents"`
	BestNash     bool                `json:"best_nash"`
	EnvyFree     *bool               `json:"envy_free"`
	EF1          *bool               `json:"ef1"`
	EFX          *bool               `json:"efx"`
	Proportional *bool               `json:"proportional"`
	Flags        job.DivideFlags     `json:"flags"`
}

// Verify checks a result, whoever made it. It passes if every item is given out once, the
// allocation is EF1, and all else that the result says is true. Seats need not be EF1, but must
// be such as can be held, with none wasted. Nor need bundles that money makes up to unequal shares,
// or those for which pins leave divide no EF1 division either. The document is not nil whenever there is an
// allocation to describe, even beside an error.
func Verify(ctx context.Context, values *job.Values, c *Claim) (*Document, error) {
	flags := c.Flags
	if c.Rents != nil && flags.Rent == nil {
		flags.Rent = new(sumInCents(slices.Collect(maps.Values(c.Rents))))
	}
	flags.Payments = c.hasMoney()
	if err := (job.DivideFlags{Terms: flags.Terms, Payments: flags.Payments}).Validate(); err != nil {
		return nil, err
	}
	t, err := newTask(values, flags)
	if err != nil {
		return nil, err
	}
	bundles, err := t.bundlesOf(c.Bundles)
	if err != nil {
		return nil, err
	}
	var rents []float64
	if flags.Rent != nil {
		rents, err = t.forEveryAgent("rents", c.Rents)
		if err != nil {
			return nil, err
		}
	}
	a, err := t.check(ctx, bundles, rents)
	if err != nil {
		return nil, err
	}
	doc := a.describe()
	moneyErr := a.checkMoney(ctx, doc, c) // first, since it completes the document
	return doc, errors.Join(t.checkGuarantee(ctx, doc), doc.checkVerdicts(c), a.checkValues(doc, c),
		a.checkFairShares(doc, c), a.checkEnvy(ctx, doc, c), moneyErr,
		t.checkRents(ctx, doc, rents), t.checkBestNash(ctx, doc, c.BestNash, bundles))
}

// ParseClaim reads a result, with a decoder that refuses a repeated key, which could hide a bundle.
func ParseClaim(result []byte) (*Claim, error) {
	c := new(Claim)
	err := json.Unmarshal(result, c)
	if wrong, ok := errors.AsType[*json.SemanticError](err); ok {
		return nil, fmt.Errorf("the result is not of the right kind at %q: by agent, bundles are arrays of item names in quotes, "+
			"and values, payments, rents and shares are numbers; properties are true or false, and envy and debts are arrays of objects", wrong.JSONPointer)
	}
	if err == nil && c.Bundles == nil {
		err = errors.New(`the result has no "bundles"`)
	}
	return c, err
}

// byIndex finds the agents that an object of the result names. Those it leaves out are nil.
func byIndex[T []string | float64](agents []string, key string, object map[string]T) ([]*T, error) {
	index, list := names.NewIndex(agents), make([]*T, len(agents))
	for _, name := range slices.Sorted(maps.Keys(object)) {
		agent, found := index.Find(name)
		if !found {
			return nil, fmt.Errorf("%q names the agent %q, who is not in the input", key, name)
		}
		if list[agent] != nil {
			return nil, fmt.Errorf("%q names the agent %q twice", key, agents[agent])
		}
		list[agent] = new(object[name])
	}
	return list, nil
}

// bundlesOf turns names into indexes. Unless the items are seats, each must be given once; only rooms may be spare.
func (t task) bundlesOf(named map[string][]string) ([][]int, error) {
	lists, err := byIndex(t.Agents, "bundles", named)
	if err != nil {
		return nil, err
	}
	index, owners, bundles := names.NewIndex(t.Items), map[int]int{}, make([][]int, len(t.Agents))
	for agent, list := range lists {
		if list == nil {
			continue
		}
		for _, name := range *list {
			item, found := index.Find(name)
			if !found {
				return nil, fmt.Errorf("the bundle of %q has the item %q, which is not in the input", t.Agents[agent], name)
			}
			if first, given := owners[item]; given && (first == agent || !t.flags.HasSeats()) {
				return nil, fmt.Errorf("the item %q is given twice: to %q and to %q", name, t.Agents[first], t.Agents[agent])
			}
			owners[item], bundles[agent] = agent, append(bundles[agent], item)
		}
		slices.Sort(bundles[agent])
	}
	var left []string
	for item, name := range t.Items {
		if _, given := owners[item]; !given && !t.flags.HasSeats() && t.flags.Rent == nil {
			left = append(left, name)
		}
	}
	if len(left) > 0 {
		return nil, fmt.Errorf("not every item is given out: nobody has %s", output.List(left, namesInNotice))
	}
	return bundles, nil
}

// checkGuarantee requires what divide promises for this kind of division.
func (t task) checkGuarantee(ctx context.Context, d *Document) error {
	if wasted := d.wasted(); len(wasted) > 0 {
		return fmt.Errorf("a seat is empty that someone wants and could add: %s", output.List(wasted, namesInNotice))
	}
	at := slices.IndexFunc(d.Envy, func(e Envy) bool { return e.EndsWithout == nil })
	if at < 0 || d.HasSeats || t.flags.Payments && (d.HasShares || d.restrictions != "") {
		return nil
	}
	if d.restrictions != "" {
		own, err := Divide(ctx, t.asRead, t.flags)
		if err != nil || !own.EF1 {
			return err
		}
	}
	promise := "EF1"
	if d.HasRents {
		promise = "envy-free"
	} else if d.HasShares {
		promise = "weighted EF1"
	}
	return fmt.Errorf("the allocation is not %s: %s", promise, d.explainPrintably(d.Envy[at]))
}

func (d *Document) checkVerdicts(c *Claim) error {
	return errors.Join(checkVerdict("envy_free", c.EnvyFree, d.EnvyFree), checkVerdict("efx", c.EFX, d.EFX),
		checkVerdict("ef1", c.EF1, d.EF1), checkVerdict("proportional", c.Proportional, d.Proportional))
}

func checkVerdict(key string, claimed *bool, holds bool) error {
	if claimed != nil && *claimed != holds {
		return fmt.Errorf("the result says that %q is %t, but it is %t", key, *claimed, holds)
	}
	return nil
}

func (a *allocation) checkValues(doc *Document, c *Claim) error {
	return a.checkFigures("values", c.Values, func(agent int) (figure, size float64) {
		return doc.Shares[agent].Value, a.sizeOfView(agent, agent)
	})
}

// sizeOfView returns the size of the sum behind a view, by which its rounding is judged.
func (a *allocation) sizeOfView(agent, other int) float64 {
	if a.hasChores {
		return a.size(agent, a.bundles[other])
	}
	return math.Abs(a.view(agent, other))
}

func (a *allocation) checkFairShares(doc *Document, c *Claim) error {
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(a.bundles...)))) // a seat counts once
	return a.checkFigures("fair_shares", c.FairShares, func(agent int) (figure, size float64) {
		figure = doc.Shares[agent].FairShare
		return figure, max(figure, a.size(agent, all)/float64(len(a.bundles)))
	})
}

// checkFigures compares what the result says of each agent with the true figure, which
// comes from sums of the given size.
func (t task) checkFigures(key string, object map[string]float64, actual func(agent int) (figure, size float64)) error {
	claimed, err := byIndex(t.Agents, key, object)
	if err != nil {
		return err
	}
	for agent, claim := range claimed {
		if figure, size := actual(agent); claim != nil && !agrees(*claim, figure, size) {
			return fmt.Errorf("%q gives %s for %q, but it should be %s", key, output.FormatNumber(*claim), t.Agents[agent], output.FormatNumber(figure))
		}
	}
	return nil
}

// agrees allows for another program's order of adding, but not for a different whole number.
func agrees(claim, figure, size float64) bool {
	const rounding, maxExact = 1e-11, 1 << 53
	margin := rounding * size
	if size <= maxExact && claim == math.Trunc(claim) && figure == math.Trunc(figure) {
		margin = 0
	}
	return math.Abs(claim-figure) <= margin
}
