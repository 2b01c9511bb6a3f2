package division

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/fair"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/setting"
)

// pairRules returns those of the pins, the forbidden pairs and the chores that somebody cannot do.
func (t task) pairRules() (rules []fair.Rule) {
	forbid := fair.Forbid
	if t.flags.HasSeats() {
		forbid = fair.AgentConflict
	}
	for _, pair := range slices.Concat(t.flags.Forbid, t.Cannot) {
		rules = append(rules, forbid(pair[0], pair[1]))
	}
	for _, pair := range t.flags.Pin {
		rules = append(rules, fair.Pin(pair[0], pair[1]))
	}
	return rules
}

// restrictions says in words what may stand in the way of the guarantee, or is empty.
func (t task) restrictions() string {
	pins, forbidden := len(t.flags.Pin) > 0, len(t.flags.Forbid) > 0
	switch {
	case t.flags.HasSeats():
	case pins && (forbidden || len(t.Cannot) > 0):
		return "who must and who must not get what"
	case pins:
		return "who must get what"
	case forbidden:
		return "who must not get what"
	case len(t.Cannot) > 0:
		return "who cannot do what"
	}
	return ""
}

// Agreed returns the pins and the forbidden pairs, in a sentence of each for an agent.
func (d *Document) Agreed() []string {
	must, mustNot := "gets", "does not get"
	if d.Flags.Chores {
		must, mustNot = "does", "does not do"
	}
	return append(d.agreedThat(must, d.Flags.Pin), d.agreedThat(mustNot, d.Flags.Forbid)...)
}

func (d *Document) agreedThat(verb string, pairs [][2]int) (sentences []string) {
	items := map[int][]int{}
	for _, pair := range pairs {
		items[pair[0]] = append(items[pair[0]], pair[1])
	}
	for _, agent := range slices.Sorted(maps.Keys(items)) {
		if len(sentences) == maxSentences {
			return append(sentences, "The like was agreed for "+output.Count(len(items)-maxSentences, "further agent")+".")
		}
		slices.Sort(items[agent])
		listed := output.List(pick(d.Items, slices.Compact(items[agent])), maxSentences)
		sentences = append(sentences, fmt.Sprintf("It was agreed that %s %s %s.", d.Shares[agent].Agent, verb, listed))
	}
	return sentences
}

// infeasible words the error of pins and forbidden pairs that cannot all be kept. Any other is returned as it is.
func (t task) infeasible(err error) error {
	if errors.Is(err, fair.ErrConflict) {
		return message.Errorf("%s%w", message.Infeasible, err).Restating(assign.ErrInfeasible).
			Advise("take a pair out of %s or %s", setting.Pin, setting.Forbid)
	}
	short, ok := errors.AsType[*assign.InfeasibleError](err)
	if !ok {
		return err
	}
	members := [2][]string{pick(t.Agents, short.Rows), pick(t.Items, short.Cols)}
	agents, items := output.List(members[0], namesInNotice), output.List(members[1], namesInNotice)
	var cause string
	switch {
	case len(short.Rows) == 0 && t.flags.Chores:
		cause = "nobody can do " + items
	case len(short.Rows) == 0:
		cause = "nobody may have " + items
	case len(short.Cols) == 0:
		cause = "no room is allowed for " + agents
	case short.ColsCompete:
		cause = fmt.Sprintf("only %s may have %s", agents, items)
	default:
		cause = fmt.Sprintf("%s may have only %s", agents, items)
	}
	m := message.Errorf("%s%s", message.Infeasible, cause).Restating(short)
	m.Members = members
	if t.flags.Rent == nil {
		return m.Advise("allow somebody, or take it out of %s", message.Input)
	}
	return m.Advise("take a pair out of %s or %s", setting.Pin, setting.Forbid)
}

func pick(list []string, at []int) (picked []string) {
	for _, index := range at {
		picked = append(picked, list[index])
	}
	return picked
}
