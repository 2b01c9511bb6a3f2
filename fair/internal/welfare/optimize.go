package welfare

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// The bounds on the optimizer's work, in values read.
const (
	// proofWork is for a search of all divisions of a table with up to proofCells values. It falls
	// with the square of the size from there, as does the chance of finishing.
	proofWork  = 1 << 28
	proofCells = 150
	// firstTry is for that search before any group has been tried. Most small tables need no more.
	firstTry = 1 << 20
	// groupsWork is for all searches within groups of agents, and groupWork for one of them.
	groupsWork = 1 << 25
	groupWork  = 1 << 16
	// autoCells is the largest table that Auto searches, unless there are fewer than fineItems for each
	// agent. With that many, single moves come close to the best.
	autoCells = 1 << 16
	fineItems = 8
)

// Lesser searches get a part of that work: one in so many.
const (
	// envyPart is for a search that minds envy, since no claim to be the best rests on it.
	envyPart = 4
	// noLossProofPart and noLossGroupsPart are for one that only seeks less envy at the same welfare.
	noLossProofPart  = 4
	noLossGroupsPart = 8
	// byItemPart is for the search by items where that by bundles is sure to finish in its place.
	byItemPart = 8
)

// The search takes values between these sizes, so that a product of three is still in the range of floats.
const (
	leastModerate = 1e-100
	mostModerate  = 1e100
)

// optimizer looks for the best welfare at a level of envy: among all divisions if it can, and
// otherwise by dividing the items of a few agents at a time anew.
type optimizer struct {
	criteria
	ctx     context.Context
	random  *rand.Rand
	bundles [][]int // the best so far; a bundle is replaced, never changed
}

func newOptimizer(ctx context.Context, c criteria) *optimizer {
	return &optimizer{criteria: c, ctx: ctx, random: rand.New(rand.NewPCG(1, 1))}
}

// An aim says what a division must have to replace one that has more envy than the level allows.
type aim int

const (
	noLoss  aim = iota // as much welfare; the first that is found will do
	anyLoss            // nothing more
)

// optimize improves a division that meets the level, and keeps it so. It reports whether the Nash
// welfare is proved the best.
func optimize(ctx context.Context, c criteria, bundles [][]int, leastEnvy bool) ([][]int, bool, error) {
	if !worthSearching(c.values, leastEnvy) {
		return bundles, false, nil
	}
	o := newOptimizer(ctx, c)
	// The best Nash welfare is EF1 by itself if shares are equal, and is found much faster with no thought of envy.
	var top [][]int
	var proved bool
	if !c.chores {
		top, proved = o.seek(bundles, anyEnvy, anyLoss)
	}
	best := top
	if c.chores || !o.meets(c.level, top) {
		best, _ = o.seek(bundles, c.level, anyLoss)
	}
	best = o.lessenEnvy(best, leastEnvy)
	return best, proved && o.asGood(best, top), ctx.Err()
}

// worthSearching reports whether a search can be made, and may gain much over single moves.
func worthSearching(values [][]float64, leastEnvy bool) bool {
	agents, items := len(values), len(values[0])
	return (agents*items <= autoCells || items < fineItems*agents || leastEnvy) && moderate(values)
}

// moderate reports whether the search can multiply and divide the values without leaving the range of floats.
func moderate(values [][]float64) bool {
	return !slices.ContainsFunc(values, func(row []float64) bool {
		return slices.ContainsFunc(row, func(value float64) bool {
			return value != 0 && (math.Abs(value) < leastModerate || math.Abs(value) > mostModerate)
		})
	})
}

// lessenEnvy returns an envy-free division if it finds one, else an EFX one, else the one given.
func (o *optimizer) lessenEnvy(bundles [][]int, atAnyLoss bool) [][]int {
	for _, l := range []level{noEnvy, efx} {
		if o.meets(l, bundles) {
			break
		}
		found, _ := o.seek(bundles, l, noLoss)
		if o.meets(l, found) {
			return found
		}
		if !atAnyLoss {
			continue
		}
		found, _ = o.seek(bundles, l, anyLoss)
		if o.meets(l, found) {
			return found
		}
	}
	return bundles
}

// seek returns the best division that it finds from a start, and whether it has ruled out all
// others. If the start does not meet the level, neither may the outcome.
func (o *optimizer) seek(from [][]int, l level, a aim) (bundles [][]int, finished bool) {
	o.bundles, o.level = slices.Clone(from), l
	agents, items := len(o.values), len(o.values[0])
	excess := max(float64(agents*items)/proofCells, 1)
	proof, groups := int(proofWork/excess/excess), groupsWork
	if l != anyEnvy {
		proof /= envyPart
	}
	if a == noLoss {
		proof, groups = proof/noLossProofPart, groups/noLossGroupsPart
	}
	if l != anyEnvy && proof < agents*agents {
		proof = 0 // it would not pay for one look at everyone's envy, which takes memory for each two agents
	}
	whole := func(work int) *search {
		o.work = work
		return newSearch(o, basic.Indexes[int](agents), basic.Indexes[int](items), a)
	}
	if first := min(firstTry, proof); first > groupWork {
		finished = whole(first).run()
	}
	if finished {
		return o.bundles, true
	}
	o.searchGroups(a, groups)
	switch {
	case l == anyEnvy && o.isEvenSplit():
		finished = true
	case l == anyEnvy && agents <= bundleAgents && items <= bundleItems:
		finished = whole(proof / byItemPart).run()
		if !finished {
			whole(0).searchBundles()
			finished = true
		}
	case proof > firstTry:
		finished = whole(proof).run()
	}
	return o.bundles, finished
}

// isEvenSplit reports whether all agents have the same shares and whole values, and their bundles are
// as near to equal as the values' common divisor allows. The bounds cannot see that this is best.
func (o *optimizer) isEvenSplit() bool {
	prices, divisor := o.values[0], 0.0
	for _, price := range prices {
		if price != math.Trunc(price) {
			return false
		}
		for price != 0 { // Euclid's algorithm
			divisor, price = price, math.Mod(divisor, price)
		}
	}
	own := basic.OwnValues(o.values, o.bundles)
	return !o.unequal && slices.Max(own) <= basic.MaxExact && slices.Max(own)-slices.Min(own) <= divisor &&
		!slices.ContainsFunc(o.values, func(row []float64) bool { return !slices.Equal(row, prices) })
}
