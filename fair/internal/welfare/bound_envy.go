package welfare

import (
	"math"

	"example.com/rematch/fair/internal/basic"
)

// envyBound follows what a search's members make of each other's bundles, to tell early that the
// items left cannot bring their envy within the level. It may let a hopeless node pass,
// since every division is checked in full before it is taken.
//
// A holder is a member whose bundle is looked at, and a viewer is the member who looks.
type envyBound struct {
	*search
	views [][]view  // by holder, then by viewer
	saved [][]view  // by depth: the views of the bundle that grew there
	least []float64 // by member: a value that they need in any case
	need  []float64 // by member: the value that they need, as the bundles stand. For goods only
	slack []float64 // by member: more than any rounding
}

// A view is a bundle's value to one member, and the sizes of the good and the chore that the level
// overlooks in it: NaN while there is none.
type view struct{ total, good, chore float64 }

func newEnvyBound(s *search) *envyBound {
	members := len(s.group)
	b := &envyBound{search: s, views: basic.NewRows[view](members, members), saved: basic.NewRows[view](len(s.items), members), need: make([]float64, members)}
	for viewer, agent := range s.group {
		whole, size := s.goodsLeft[0][viewer], s.goodsLeft[0][viewer]+s.choresLeft[0][viewer]
		for holder, kept := range s.kept {
			b.views[holder][viewer] = view{0, math.NaN(), math.NaN()}
			for _, item := range kept {
				b.add(&b.views[holder][viewer], s.values[agent][item])
				whole, size = whole+s.values[agent][item], size+math.Abs(s.values[agent][item])
			}
			s.work -= len(kept) + 1
		}
		least := 0.0
		if s.level == noEnvy { // no envy means at least a proportional part
			least = whole * s.shares[agent] / basic.Sum(s.shares, s.group)
		}
		b.least = append(b.least, least)
		b.slack = append(b.slack, 2*(s.tolerance.Threshold(size)-size)) // for both sides of a comparison
	}
	return b
}

func (b *envyBound) add(v *view, value float64) {
	v.total += value
	overlooked := &v.good
	if value < 0 {
		overlooked = &v.chore
	}
	if size := math.Abs(value); b.level != noEnvy && (size > 0 || !b.chores) {
		*overlooked = b.either(*overlooked, size)
	}
}

// either returns the one of two sizes that the level overlooks.
func (b *envyBound) either(x, y float64) float64 {
	if math.IsNaN(x) || !math.IsNaN(y) && (y > x) == (b.level == ef1) {
		return y
	}
	return x
}

func (b *envyBound) give(depth, holder int) {
	copy(b.saved[depth], b.views[holder])
	for viewer, value := range b.worth[depth] {
		b.add(&b.views[holder][viewer], value)
	}
}

func (b *envyBound) takeBack(depth, holder int) { copy(b.views[holder], b.saved[depth]) }

// possible reports whether each member could still be content, if they had every good that is
// left and the chores that are left went to those whom they envy.
func (b *envyBound) possible(depth int) bool {
	for viewer, agent := range b.group {
		b.work -= compareWork * len(b.group)
		bestCase := b.own[viewer] + b.goodsLeft[depth][viewer] + b.slack[viewer]
		need, short, chore := b.least[viewer], 0.0, b.views[viewer][viewer].chore
		for holder, other := range b.group {
			if holder == viewer {
				continue
			}
			v := b.views[holder][viewer]
			if overlooked := b.either(v.good, chore); overlooked > 0 {
				v.total -= overlooked
			}
			if b.unequal {
				v.total = (v.total - b.slack[viewer]) * b.shares[agent] / b.shares[other]
			}
			need, short = max(need, v.total), short+max(v.total-bestCase, 0)
		}
		if short > b.choresLeft[depth][viewer] {
			return false
		}
		b.need[viewer] = need - b.slack[viewer]
	}
	return true
}
