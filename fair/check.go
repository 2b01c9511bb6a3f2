package fair

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
)

// The checker applies the definitions of fairness directly, with its own sums and margin for rounding,
// so that a fault in a method cannot hide itself. EF1 is as in Budish (2011), EFX as
// in Caragiannis and others (2016), EF1 with chores as in Aziz and others (2019), and with shares as in
// Chakraborty and others (2020).
//
// A view is what one bundle is worth to one agent. A witness is an agent, a pair or an item that shows
// why a verdict is as it is.

// Report is what [Check] finds. With [Shares], agents compare the value of a bundle over its
// holder's share. With seats, another's bundle counts for the part of it that they could hold.
type Report struct {
	// EnvyFree: nobody prefers another's bundle.
	EnvyFree bool
	// EFX: any envy ends when any one item leaves the envied bundle, even a worthless one.
	// Where there are chores: when any one item of positive value leaves the envied bundle,
	// and also when any one of negative value leaves one's own.
	EFX bool
	// EF1: any envy ends when some one item leaves the envied bundle, or some one chore leaves one's own.
	EF1 bool
	// Proportional: every agent has at least their fair share. With seats it says little, since
	// the fair shares know nothing of how many seats there are.
	Proportional bool

	Values     [][]float64 // Values[i][j] is what j's bundle is worth to i; nil from a [Checker]
	FairShares []float64   // by agent: the value of all items, over the number of agents or times their part of all shares

	Envy        []Envy // the envious pairs, by agent and then other: the witnesses against EnvyFree, EFX and EF1
	EnvyCounts  []int  // by agent: how many others they envy, whether Envy lists those or not
	BelowShare  []int  // the agents who are witnesses against Proportional
	Unallocated []int  // the items in no bundle; of seats, those left empty that someone wants and could add
}

// Envy says that Agent prefers the bundle of Other. The items that it names are in Other's
// bundle, or are chores in Agent's.
type Envy struct {
	Agent, Other int
	// EndsWithout is an item without which there is no envy. If it is NoItem, EF1 fails.
	EndsWithout int
	// RemainsWithout is an item without which there is still envy, so that EFX fails; or NoItem.
	RemainsWithout int
}

// Check judges an allocation by the definitions, with none of the code that divides. There is
// one bundle for each agent, its items in any order. Items may be left over, but not shared.
// Seats may be, up to their capacity: a seat that an agent cannot hold is a [*ValueError] with the
// cause [ErrConflict]. So is a bundle that breaks a [Pin] or a [Forbid].
// An unfair allocation is not an error: the report says what fails, and for whom.
//
// The report lists all envy and has a value for each two agents. For a crowd, use a [Checker].
func Check(v Valuation, bundles [][]int) (*Report, error) {
	c, err := NewChecker(v, bundles)
	if err != nil {
		return nil, err
	}
	var values [][]float64
	r, err := c.report(context.Background(), math.MaxInt, func(views []amount) {
		row := make([]float64, len(bundles))
		for other, at := range c.distinctOf {
			row[other] = views[at].value
		}
		values = append(values, row)
	})
	if err != nil {
		return nil, err
	}
	r.Values = values
	return r, nil
}

// Checker is [Check] and [Payments] in memory that grows with the table, and not with the square
// of the number of agents. It values equal bundles once, however many hold them.
// A Checker is for one goroutine at a time.
type Checker struct {
	valuation   Valuation
	table       *Table  // the valuation, if it is one
	margin      float64 // the share of an amount's size that may be rounding
	bundles     [][]int // each ascending
	holders     [][]int // by distinct bundle: the agents who have it, ascending
	distinctOf  []int   // by agent: their bundle's place in holders
	shares      []float64
	allShares   float64
	all         []int
	unallocated []int
	buffer      []int
}

// NewChecker takes an allocation as [Check] does, and refuses the same ones.
func NewChecker(v Valuation, bundles [][]int) (*Checker, error) {
	agents, items, err := dims(v)
	if err != nil {
		return nil, err
	}
	if len(bundles) != agents {
		return nil, fmt.Errorf("%w: %d bundles for %d agents", ErrShape, len(bundles), agents)
	}
	c := &Checker{valuation: v, margin: marginFor(items)}
	c.table, _ = v.(*Table)
	c.shares = slices.Repeat([]float64{1}, agents)
	if c.table != nil && c.table.shares != nil {
		c.shares = c.table.shares
	}
	for _, share := range c.shares {
		c.allShares += share
	}
	for item := range items {
		c.all = append(c.all, item)
	}
	holders := make([]int, items)
	for _, bundle := range bundles {
		sorted := slices.Sorted(slices.Values(bundle))
		for at, item := range sorted {
			if err := checkIndex("item", item, items); err != nil {
				return nil, err
			}
			holders[item]++
			if holders[item] > 1 && !c.hasSeats() || at > 0 && sorted[at-1] == item {
				return nil, fmt.Errorf("%w: item %d", ErrDuplicate, item)
			}
		}
		c.bundles = append(c.bundles, sorted)
	}
	if err := c.checkPairs(); err != nil {
		return nil, err
	}
	c.groupEqualBundles()
	if c.hasSeats() {
		return c, c.checkSeats()
	}
	for item, count := range holders {
		if count == 0 {
			c.unallocated = append(c.unallocated, item)
		}
	}
	return c, nil
}

// checkPairs requires that nobody has an item that is forbidden to them, and everybody those that are pinned to them.
func (c *Checker) checkPairs() error {
	if c.table == nil {
		return nil
	}
	for agent, bundle := range c.bundles {
		for _, item := range bundle {
			if c.table.forbidden[[2]int{agent, item}] {
				return &ValueError{agent, item, fmt.Errorf("%w: it is forbidden to them", ErrConflict)}
			}
		}
	}
	for _, item := range c.all {
		if agent, isPinned := c.table.pinned[item]; isPinned && !holds(c.bundles[agent], item) {
			return &ValueError{agent, item, pinError{}}
		}
	}
	return nil
}

// groupEqualBundles lets one holder stand for all. Their shares may differ only if the bundle is
// empty, and then it is envied at no share.
func (c *Checker) groupEqualBundles() {
	placeOf := map[string]int{}
	for agent, bundle := range c.bundles {
		var key []byte
		for _, item := range bundle {
			key = binary.AppendUvarint(key, uint64(item))
		}
		at, seen := placeOf[string(key)]
		if !seen {
			at = len(c.holders)
			placeOf[string(key)] = at
			c.holders = append(c.holders, nil)
		}
		c.holders[at] = append(c.holders[at], agent)
		c.distinctOf = append(c.distinctOf, at)
	}
}

// Report judges the allocation. Its verdicts cover all envy, but it lists at most mostEnvy pairs,
// the strongest: first those whose envy no single item ends, then by how much more the other's
// bundle is worth.
//
// For n agents and m items it takes O(nm) time on an additive [Table]. In general it asks each agent
// for the value of each distinct bundle, and for one more with each item that is left out of an envied one.
func (c *Checker) Report(ctx context.Context, mostEnvy int) (*Report, error) {
	return c.report(ctx, mostEnvy, func([]amount) {})
}

// report tells each agent's views to observe, in turn.
func (c *Checker) report(ctx context.Context, mostEnvy int, observe func(views []amount)) (*Report, error) {
	r := &Report{EnvyFree: true, EFX: true, EF1: true, Unallocated: c.unallocated, EnvyCounts: make([]int, len(c.bundles))}
	strongest := &strongestEnvy{most: mostEnvy}
	views := make([]amount, len(c.holders))
	for agent := range c.bundles {
		if err := c.view(ctx, agent, views); err != nil {
			return nil, err
		}
		observe(views)
		if err := c.judgeEnvy(ctx, agent, views, r, strongest); err != nil {
			return nil, err
		}
		if err := c.judgeShare(agent, views[c.distinctOf[agent]], r); err != nil {
			return nil, err
		}
	}
	r.Envy, r.Proportional = strongest.byAgent(), len(r.BelowShare) == 0
	return r, nil
}

// Envy returns an agent's envy of another, or nil if there is none.
func (c *Checker) Envy(agent, other int) (*Envy, error) {
	if err := cmp.Or(checkIndex("agent", agent, len(c.bundles)), checkIndex("agent", other, len(c.bundles))); err != nil {
		return nil, err
	}
	own, ownErr := c.measure(agent, c.bundles[agent], NoItem)
	theirs, theirErr := c.measure(agent, c.bundles[other], NoItem)
	if err := cmp.Or(ownErr, theirErr); err != nil || !c.prefers(agent, other, own, theirs) {
		return nil, err
	}
	envy, err := c.examine(agent, other, own, theirs)
	if err != nil {
		return nil, err
	}
	return &envy, nil
}

// prefers reports whether an agent would rather have theirs on the other's share than own on their own.
func (c *Checker) prefers(agent, other int, own, theirs amount) bool {
	return c.exceeds(theirs.times(c.shares[agent]), own.times(c.shares[other]))
}

// judgeEnvy adds one agent's envy to the report.
func (c *Checker) judgeEnvy(ctx context.Context, agent int, views []amount, r *Report, strongest *strongestEnvy) error {
	own := views[c.distinctOf[agent]]
	for at, holders := range c.holders {
		other, theirs := holders[0], views[at]
		if at == c.distinctOf[agent] || !c.prefers(agent, other, own, theirs) {
			continue
		}
		envy, err := c.examine(agent, other, own, theirs)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		r.EnvyFree = false
		r.EFX = r.EFX && envy.RemainsWithout == NoItem
		r.EF1 = r.EF1 && envy.EndsWithout != NoItem
		r.EnvyCounts[agent] += len(holders)
		gap := float64(theirs.value*(c.shares[agent]/c.shares[other])) - own.value
		strongest.offer(envy, gap, holders)
	}
	return nil
}

// judgeShare adds one agent's fair share to the report.
func (c *Checker) judgeShare(agent int, own amount, r *Report) error {
	whole, err := c.measure(agent, c.all, NoItem)
	if err != nil {
		return err
	}
	claim := whole.times(c.shares[agent])
	if c.exceeds(claim, own.times(c.allShares)) {
		r.BelowShare = append(r.BelowShare, agent)
	}
	r.FairShares = append(r.FairShares, claim.value/c.allShares)
	return nil
}

// view sets what each distinct bundle is worth to an agent.
func (c *Checker) view(ctx context.Context, agent int, views []amount) (err error) {
	for at, holders := range c.holders {
		views[at], err = c.measure(agent, c.bundles[holders[0]], NoItem)
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}

// examine finds the witnesses for an agent who has own and envies theirs.
func (c *Checker) examine(agent, other int, own, theirs amount) (Envy, error) {
	envy := Envy{agent, other, NoItem, NoItem}
	note := func(item int, remains bool) {
		if remains && envy.RemainsWithout == NoItem {
			envy.RemainsWithout = item
		} else if !remains && envy.EndsWithout == NoItem {
			envy.EndsWithout = item
		}
	}
	for _, good := range c.goods(agent, c.bundles[other]) {
		rest, err := c.measure(agent, c.bundles[other], good)
		if err != nil {
			return envy, err
		}
		if c.exceeds(rest, theirs) {
			return envy, fallingError(agent, good, rest.value, theirs.value)
		}
		note(good, c.prefers(agent, other, own, rest))
		if envy.EndsWithout != NoItem && envy.RemainsWithout != NoItem {
			return envy, nil
		}
	}
	for _, chore := range c.chores(agent, c.bundles[agent]) {
		rest, err := c.measure(agent, c.bundles[agent], chore)
		if err != nil {
			return envy, err
		}
		note(chore, c.prefers(agent, other, rest, theirs))
	}
	return envy, nil
}

// goods returns the items worth leaving out of an envied bundle. Where items count only by
// their own value, the best and the least stand for all.
func (c *Checker) goods(agent int, bundle []int) []int {
	if c.table == nil || len(c.table.rules[agent].bonuses) > 0 {
		return bundle
	}
	if c.hasSeats() {
		return c.extremeSeats(agent, bundle)
	}
	return extremes(c.table.values[agent], bundle, 1, c.table.chore == nil)
}

// chores returns the items worth leaving out of an agent's own bundle.
func (c *Checker) chores(agent int, bundle []int) []int {
	if c.table == nil || c.table.chore == nil {
		return nil
	}
	return extremes(c.table.values[agent], bundle, -1, false)
}

// extremes returns the largest and the smallest in size of the items whose value has the sign.
func extremes(values []float64, bundle []int, sign float64, withZero bool) []int {
	largest, smallest := NoItem, NoItem
	for _, item := range bundle {
		size := sign * values[item]
		if size < 0 || size == 0 && !withZero {
			continue
		}
		if largest == NoItem || size > sign*values[largest] {
			largest = item
		}
		if smallest == NoItem || size < sign*values[smallest] {
			smallest = item
		}
	}
	if largest == NoItem {
		return nil
	}
	return []int{largest, smallest}
}
