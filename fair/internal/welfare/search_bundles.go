package welfare

import (
	"iter"
	"math"
	"math/bits"
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// The largest problem for searchBundles. Its work is at most 3^items for each agent, and far less as a rule.
const (
	bundleAgents = 5
	bundleItems  = 20
)

// itemSet has a bit for each item, by depth.
type itemSet = uint32

// A layer is some sets of items, each with the most welfare that some members make of it.
type layer struct {
	sets     []itemSet
	welfares []float64 // by set; -Inf for one that is not listed
}

// searchBundles finds the best Nash welfare by giving one member after another a whole bundle, and
// keeping the best way to use each set of items: a dynamic programme over subsets, pruned by
// the bounds of nashBound. It is for agents who nearly agree. Item by item,
// their divisions all look alike until the end, but few bundles are close enough to an even part.
func (s *search) searchBundles() {
	members := slices.DeleteFunc(basic.Indexes[int](len(s.group)), func(member int) bool { return !s.counts(member) })
	all, keep := itemSet(1)<<len(s.items)-1, s.pruner()
	reached := layer{[]itemSet{0}, []float64{0}}
	lastBundles := make([][]itemSet, len(members)) // by turn, then by the items used: that member's
	for turn, member := range members[:len(members)-1] {
		gains := s.sums(func(depth int) float64 { return s.worth[depth][member] })
		for bundle, value := range gains {
			gains[bundle] = s.gain(s.group[member], s.before[member], value)
		}
		candidates := keep(gains, slices.Delete(slices.Clone(members), turn, turn+1))
		welfares := slices.Repeat([]float64{math.Inf(-1)}, len(gains))
		lastBundles[turn] = make([]itemSet, len(gains))
		for _, used := range reached.sets {
			if s.ctx.Err() != nil {
				return
			}
			for bundle := range candidates.within(all &^ used) {
				if welfare := reached.welfares[used] + gains[bundle]; welfare > welfares[used|bundle] {
					welfares[used|bundle], lastBundles[turn][used|bundle] = welfare, bundle
				}
			}
		}
		reached = keep(welfares, members[turn+1:])
	}
	for _, used := range reached.sets {
		s.trace(members, lastBundles, all, used)
	}
}

// pruner returns a function that keeps the sets with which the floor might still be beaten, if the
// others get the rest of the items. It goes by the two bounds of the market.
func (s *search) pruner() func(welfares []float64, others []int) layer {
	b := newNashBound(s)
	rates, bids := b.market.rates, make([]float64, len(s.group))
	prices := s.sums(func(depth int) float64 { return b.price(depth, rates) })
	capped := s.sums(func(depth int) float64 {
		price, _ := b.auction(s.worth[depth], rates, bids)
		return price
	})
	return func(welfares []float64, others []int) layer {
		kept, weight, floor := layer{welfares: welfares}, 0.0, s.floor
		for _, member := range others {
			weight, floor = weight+b.weights[member], floor-b.offset(member, rates[member])
		}
		for set, welfare := range welfares {
			rest := len(welfares) - 1 - set
			if welfare+capped[rest]-weight > floor && welfare+float64(weight*logAbove(prices[rest]/weight)) > floor {
				kept.sets = append(kept.sets, itemSet(set))
			} else {
				welfares[set] = math.Inf(-1)
			}
		}
		return kept
	}
}

// within yields the sets that hold only free items, by the shorter of two ways.
func (l layer) within(free itemSet) iter.Seq[itemSet] {
	return func(yield func(itemSet) bool) {
		if len(l.sets) < 1<<bits.OnesCount32(free) {
			for _, set := range l.sets {
				if set&^free == 0 && !yield(set) {
					return
				}
			}
			return
		}
		for set := free; set != 0; set = (set - 1) & free { // every subset, from the largest down
			if !math.IsInf(l.welfares[set], -1) && !yield(set) {
				return
			}
		}
	}
}

// trace considers the division in which the last member gets all that the others have not used.
func (s *search) trace(members []int, lastBundles [][]itemSet, all, used itemSet) {
	clear(s.own)
	bundle := all &^ used
	for turn, member := range slices.Backward(members) {
		if turn < len(members)-1 {
			bundle = lastBundles[turn][used]
			used &^= bundle
		}
		for ; bundle != 0; bundle &= bundle - 1 {
			depth := bits.TrailingZeros32(bundle)
			s.choice[depth] = member
			s.own[member] += s.worth[depth][member]
		}
	}
	s.consider()
}

// sums adds up a figure of the items for every set of them.
func (s *search) sums(figure func(depth int) float64) []float64 {
	sums := make([]float64, 1, 1<<len(s.items))
	for depth := range s.items {
		value := figure(depth)
		for _, without := range sums {
			sums = append(sums, without+value)
		}
	}
	return sums
}
