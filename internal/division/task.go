package division

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"example.com/rematch/fair"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/setting"
)

// task is the values of a file and the flags, together with the valuation that they make.
type task struct {
	*job.Values // as package fair takes them
	asRead      *job.Values
	flags       job.DivideFlags
	table       *fair.Table
	shares      []float64 // by agent; nil without --shares
	firstRule   string    // why the values are not additive, if they are not
}

func newTask(values *job.Values, flags job.DivideFlags) (t task, err error) {
	t = task{Values: values, asRead: values, flags: flags}
	if len(values.Agents) == 0 {
		return t, errors.New("there are no agents to divide among")
	}
	rules := t.valueRules()
	terms := flags.Given()
	if len(terms) > 0 && len(rules) > 0 {
		return t, t.notAdditive(terms[0], message.Errorf("remove that, or leave out %s", terms[0]))
	}
	switch {
	case flags.Rent != nil && len(t.Agents) > len(t.Items):
		return t, t.tooFewRooms()
	case flags.Shares != nil:
		rules, err = t.shareRules()
	case flags.HasSeats():
		rules, err = t.seatRules()
		err = cmp.Or(err, t.checkCrowd())
	}
	if err != nil {
		return t, err
	}
	t.Values, err = asWorth(values, flags.Terms)
	if err != nil {
		return t, err
	}
	t.table, err = fair.NewTable(t.Worth, append(rules, t.pairRules()...)...)
	terms = slices.DeleteFunc(terms, func(term setting.Given) bool { return term.Name == setting.Pin || term.Name == setting.Forbid })
	if errors.Is(err, fair.ErrNegative) && len(terms) > 0 {
		return t, t.refusal(err, terms[0], message.Errorf("leave it out to divide them"))
	}
	return t, t.named(err)
}

// peopleHeading matches a heading that calls the names below it people.
var peopleHeading = regexp.MustCompile(`(?i)^((first|last|full|your)[ _]?)?names?$|^(person|people|who|agent|(flat|house|room)mate|tenant|resident|member|student|heir)s?([ _]name)?$`)

func (t task) tooFewRooms() error {
	m := message.Errorf("%s gives each agent one room, but %s has %s and %s",
		setting.Rent, message.Input, output.Count(len(t.Agents), "agent"), output.Count(len(t.Items), "item")).
		Advise("list a couple as one agent, or a room that is shared once for each bed, each under a name of its own")
	transpose := setting.Given{Name: setting.Transpose}
	switch {
	case peopleHeading.MatchString(t.Headings.Row):
		return m
	case t.flags.Transpose:
		return m.Advise("if the people go down the side, leave out %s", transpose)
	}
	return m.If("the rooms go down the side", transpose)
}

func (t *task) valueRules() (rules []fair.Rule) {
	add := func(rule fair.Rule, format, agent string) {
		rules = append(rules, rule)
		if len(rules) == 1 {
			t.firstRule = fmt.Sprintf(format, agent)
		}
	}
	for agent, name := range t.Agents {
		if budget, ok := t.Budgets[agent]; ok {
			add(fair.Budget(agent, budget), "%q has a budget", name)
		}
		if k, ok := t.Best[agent]; ok {
			add(fair.Best(agent, k), "only the best items count for %q", name)
		}
		for _, bonus := range t.Bonuses[agent] {
			add(fair.Bonus(agent, bonus.Items, bonus.Value), "%q has a bonus", name)
		}
	}
	return rules
}

func (t *task) shareRules() (_ []fair.Rule, err error) {
	t.shares, err = t.forEveryAgent("shares", t.flags.Shares)
	return []fair.Rule{fair.Shares(t.shares)}, err
}

// forEveryAgent puts in order the numbers of an object that must name all agents.
func (t task) forEveryAgent(key string, object map[string]float64) (figures []float64, err error) {
	listed, err := byIndex(t.Agents, key, object)
	for agent, figure := range listed {
		if figure == nil {
			return nil, fmt.Errorf("%q leaves out %q", key, t.Agents[agent])
		}
		figures = append(figures, *figure)
	}
	return figures, err
}

// lottery knows agents and items by the file's names. Positions are no names: they would bring the order back.
func (t task) lottery() *fair.Lottery {
	if t.flags.Seed == nil {
		return nil
	}
	lottery := &fair.Lottery{Seed: *t.flags.Seed}
	if t.AgentsNamed {
		lottery.Agents = keys(t.Agents)
	}
	if t.ItemsNamed {
		lottery.Items = keys(t.Items)
	}
	return lottery
}

func keys(spelled []string) []string {
	keys := slices.Clone(spelled)
	for at, name := range keys {
		keys[at] = names.Key(name)
	}
	return keys
}

// named puts names in place of the indexes in an error about a value.
func (t task) named(err error) error {
	if bad, ok := errors.AsType[*fair.ValueError](err); ok {
		return fmt.Errorf("%s: %w", t.place(bad), bad.Err)
	}
	return err
}

func (t task) place(bad *fair.ValueError) string {
	if bad.Item == fair.NoItem {
		return fmt.Sprintf("agent %q", t.Agents[bad.Agent])
	}
	return fmt.Sprintf("agent %q, item %q", t.Agents[bad.Agent], t.Items[bad.Item])
}

// refusal words the refusal of some values in terms of the flag that cannot take them.
func (t task) refusal(err error, flag setting.Given, advice *message.Message) error {
	if errors.Is(err, fair.ErrNotAdditive) {
		return t.notAdditive(flag, advice)
	}
	if bad, ok := errors.AsType[*fair.ValueError](err); ok && bad.Item != fair.NoItem && errors.Is(err, fair.ErrNegative) {
		return message.Errorf("%s: the value %s is negative, and %s does not take chores",
			t.place(bad), readable(t.Worth[bad.Agent][bad.Item]), flag).Advise("%w", advice)
	}
	return t.named(err)
}

func (t task) notAdditive(flag setting.Given, advice *message.Message) error {
	return message.Errorf("%s needs additive values, where a bundle is worth the sum of its items, but %s", flag, t.firstRule).Advise("%w", advice)
}
