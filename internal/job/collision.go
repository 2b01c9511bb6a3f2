package job

import (
	"fmt"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/setting"
)

// collision words an infeasible problem in which minimums, groups or pins take part.
type collision struct {
	*assign.InfeasibleError
	problem             *Problem
	sides               [2]Side
	near, far           int // the side that competes, and the other
	competing, partners []int
}

func (p *Problem) describeCollision(e *assign.InfeasibleError) *message.Message {
	c := collision{InfeasibleError: e, problem: p, sides: p.Flags.Sides(), far: 1, competing: e.Rows, partners: e.Cols}
	if e.ColsCompete {
		c.near, c.far, c.competing, c.partners = 1, 0, e.Cols, e.Rows
	}
	if len(e.Pins) == 1 && len(c.partners) == 0 && !e.OwnLimit && e.Wanted == 1 {
		return c.forbiddenPin()
	}
	pinned := ""
	if len(e.Pins) > 0 {
		pinned = ". Pinned: " + c.pins()
	}
	m := message.Errorf("because of %w, %s must have %s, but %w%s. That is %d too few",
		c.causes(), p.subset(c.near, c.competing), output.Count(e.Wanted, "partner"), c.offer(), pinned, e.Wanted-e.Offered)
	if c.isFilled() {
		m.Advise("with %s, nobody has to be placed but for minimums and pins", setting.Match.Is(string(MatchMost)))
	}
	return m
}

func (c collision) forbiddenPin() *message.Message {
	p, pin := c.problem, c.Pins[0]
	if p.Choices == nil || p.Choices.Unranked != "" || slices.Contains(p.Flags.Forbid, [2]int{pin.Row, pin.Col}) {
		return message.Errorf("%s is pinned, but the pair is forbidden", c.pins())
	}
	return message.Errorf("%s is pinned, but is not one of their choices", c.pins()).
		Advise("add it to those, or let anybody have what they did not choose with %s", setting.Unranked)
}

// isFilled reports whether it is the mode that makes the competing members want partners.
func (c collision) isFilled() bool {
	p := c.problem
	return p.Flags.Match == MatchAll && p.Places(c.near) <= p.Places(c.far) && (!c.OwnLimit || len(c.RowGroups)+len(c.ColGroups) > 0)
}

// causes names what makes them want partners.
func (c collision) causes() *message.Message {
	side := c.sides[c.near]
	hasMinimums := slices.ContainsFunc(c.competing, func(v int) bool { return side.MinimumOf(v) > 0 })
	hasPins := slices.ContainsFunc(c.Pins, func(pin assign.Pair) bool { return slices.Contains(c.competing, [...]int{pin.Row, pin.Col}[c.near]) })
	switch {
	case c.isFilled():
		return message.Errorf("%s, which fills the %s", setting.Match.Is(string(MatchAll)), c.problem.Noun(c.near).Many)
	case hasMinimums && hasPins:
		return message.Errorf("the minimums (%s) and the pins", side.MinimumSetting)
	case hasMinimums:
		return message.Errorf("the minimums (%s)", side.MinimumSetting)
	}
	return message.Errorf("the pins")
}

func (c collision) offer() *message.Message {
	groups := [2][]int{c.RowGroups, c.ColGroups}
	switch near := c.sides[c.near]; {
	case c.OwnLimit && len(groups[c.near]) > 0:
		return message.Errorf("%s allows %d (%s)", c.groups(c.near, groups[c.near]), c.Offered, near.GroupsSetting)
	case c.OwnLimit:
		return message.Errorf("its capacity is %d (%s)", c.Offered, near.CapacitySetting)
	case len(c.partners) == 0:
		return message.Errorf("no %s is allowed", c.problem.Noun(c.far).One)
	}
	m := message.Errorf("the allowed %s can give only %d", c.problem.subset(c.far, c.partners), c.Offered)
	if len(groups[c.far]) > 0 {
		return message.Errorf("%w, within %s (%s)", m, c.groups(c.far, groups[c.far]), c.sides[c.far].GroupsSetting)
	}
	return m
}

func (c collision) groups(side int, indexes []int) string {
	var names []string
	for _, k := range indexes {
		group := c.sides[side].Groups[k]
		names = append(names, fmt.Sprintf("%s with %s", group.Name, output.Count(group.Capacity, "place")))
	}
	return fmt.Sprintf("%s (%s)", output.Count(len(names), "group"), output.List(names, NamesInMessage))
}

func (c collision) pins() string {
	var pins []string
	for _, pin := range c.Pins {
		pins = append(pins, c.problem.Rows.Names[pin.Row]+" with "+c.problem.Cols.Names[pin.Col])
	}
	return output.List(pins, NamesInMessage)
}
