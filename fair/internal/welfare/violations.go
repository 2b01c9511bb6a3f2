package welfare

import (
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// A holding is what an agent's own bundle is worth to them.
type holding struct {
	agent        int
	own          float64
	withoutChore float64 // without the chore that the level overlooks
	hasChore     bool    // there is such a chore
}

func (c *criteria) holdingOf(agent int, bundle []int) holding {
	if !c.chores {
		c.work -= len(bundle)
		return holding{agent: agent, own: basic.Sum(c.values[agent], bundle)}
	}
	rest, chore := c.split(agent, bundle, -1)
	return holding{agent, rest + chore, rest, chore < 0}
}

// split adds up a bundle but for the item of the given sign that the level overlooks: the largest
// for EF1 and the least for EFX. That item is never added in, since subtracting it could lose the rest.
func (c *criteria) split(agent int, bundle []int, sign float64) (rest, overlooked float64) {
	c.work -= len(bundle) + 1
	values, found, largest := c.values[agent], false, c.level == ef1
	for _, item := range bundle {
		value := values[item]
		if size := sign * value; !c.chores || size > 0 {
			if !found || (size > sign*overlooked) == largest {
				value, overlooked = overlooked, value
				found = true
			}
		}
		rest += value
	}
	return rest, overlooked
}

// accepts reports whether an agent's envy of the other's bundle is no more than the level allows.
func (c *criteria) accepts(a holding, other int, bundle []int) bool {
	c.work -= len(bundle) + 1
	within := func(theirs, own float64) bool {
		return theirs*c.shares[a.agent] <= c.tolerance.Threshold(float64(own*c.shares[other]))
	}
	theirs := basic.Sum(c.values[a.agent], bundle)
	if content := within(theirs, a.own); content || c.level == noEnvy {
		return content
	}
	rest, good := c.split(a.agent, bundle, 1)
	if c.level == ef1 {
		return within(rest, a.own) || a.hasChore && within(theirs, a.withoutChore)
	}
	return (within(rest, a.own) || good == 0 && a.hasChore) && (!a.hasChore || within(theirs, a.withoutChore))
}

// A violation is an agent's envy of another beyond what the level allows.
type violation struct{ agent, other int }

// violations lists those that the group's members feel or cause, and stops once it has more than most.
func (c *criteria) violations(bundles [][]int, group []int, most int) (found []violation) {
	if c.level == anyEnvy {
		return nil
	}
	everyone, isMember := basic.Indexes[int](len(bundles)), make([]bool, len(bundles))
	for _, agent := range group {
		isMember[agent] = true
	}
	// Two who have nothing cannot envy each other, and in a crowd those are nearly all pairs.
	hasNothing := func(agent int) bool { return len(bundles[agent]) == 0 }
	owners := slices.DeleteFunc(slices.Clone(everyone), hasNothing)
	for agent, bundle := range bundles {
		held := c.holdingOf(agent, bundle)
		others := group
		if isMember[agent] && hasNothing(agent) {
			others = owners
		} else if isMember[agent] {
			others = everyone
		}
		for _, other := range others {
			if other != agent && !c.accepts(held, other, bundles[other]) {
				found = append(found, violation{agent, other})
				if len(found) > most {
					return found
				}
			}
		}
	}
	return found
}

// meets reports whether an allocation has no more envy than a level allows.
func (c *criteria) meets(l level, bundles [][]int) bool {
	strict := *c
	strict.level = l
	return len(strict.violations(bundles, basic.Indexes[int](len(bundles)), 0)) == 0
}
