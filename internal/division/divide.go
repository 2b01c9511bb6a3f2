package division

import (
	"context"
	"errors"
	"fmt"

	"example.com/rematch/fair"
	"example.com/rematch/internal/input"
)

// Divide gives out the items and describes the outcome. With payments, the method auto means
// matching, after which payments that remove all envy are sure to exist.
func Divide(ctx context.Context, values *input.Values, method fair.Method, payments bool) (*Document, error) {
	j, err := newJob(values)
	if err != nil {
		return nil, err
	}
	chosen := method
	if payments && method == fair.Auto {
		chosen = fair.Matching
	}
	bundles, err := fair.Divide(ctx, j.table, chosen)
	if err != nil {
		return nil, j.refusal(err, method, payments)
	}
	doc, err := j.describe(bundles)
	if err != nil {
		return nil, err
	}
	if doc.Method = string(chosen); doc.HasChores {
		doc.Method = "double-round-robin"
	}
	if payments {
		if err := j.addPayments(doc, bundles); err != nil {
			return nil, fmt.Errorf("--payments after --method %s: %w; --method matching always has payments", method, err)
		}
	}
	return doc, nil
}

// job is the values of a file together with the valuation that they make.
type job struct {
	*input.Values
	table     *fair.Table
	firstRule string // why the values are not additive, if they are not
}

func newJob(values *input.Values) (j job, err error) {
	j.Values = values
	if len(values.Agents) == 0 {
		return j, errors.New("there are no agents to divide among")
	}
	var rules []fair.Rule
	add := func(rule fair.Rule, format, agent string) {
		if rules = append(rules, rule); len(rules) == 1 {
			j.firstRule = fmt.Sprintf(format, agent)
		}
	}
	for agent, name := range values.Agents {
		if budget, ok := values.Budgets[agent]; ok {
			add(fair.Budget(agent, budget), "%q has a budget", name)
		}
		if k, ok := values.Best[agent]; ok {
			add(fair.Best(agent, k), "only the best items count for %q", name)
		}
		for _, bonus := range values.Bonuses[agent] {
			add(fair.Bonus(agent, bonus.Items, bonus.Value), "%q has a bonus", name)
		}
	}
	j.table, err = fair.NewTable(values.Worth, rules...)
	return j, j.named(err)
}

// named puts names in place of the indexes in an error about a value.
func (j job) named(err error) error {
	if bad, ok := errors.AsType[*fair.ValueError](err); ok {
		return fmt.Errorf("%s: %w", j.place(bad), bad.Err)
	}
	return err
}

func (j job) place(bad *fair.ValueError) string {
	if bad.Item == fair.NoItem {
		return fmt.Sprintf("agent %q", j.Agents[bad.Agent])
	}
	return fmt.Sprintf("agent %q, item %q", j.Agents[bad.Agent], j.Items[bad.Item])
}

// refusal words the refusal of a method in terms of the flags that asked for it.
func (j job) refusal(err error, method fair.Method, payments bool) error {
	flag, advice := "--method "+string(method), "use --method auto"
	switch {
	case payments && method == fair.Auto:
		flag, advice = "--payments", "--method auto divides without payments"
	case payments:
		advice += ", without --payments"
	}
	if errors.Is(err, fair.ErrNotAdditive) {
		return fmt.Errorf("%s needs additive values, where a bundle is worth the sum of its items, but %s; %s", flag, j.firstRule, advice)
	}
	if bad, ok := errors.AsType[*fair.ValueError](err); ok && errors.Is(err, fair.ErrNegative) {
		return fmt.Errorf("%s: the value %s is negative, and %s does not take chores; %s",
			j.place(bad), readable(j.Worth[bad.Agent][bad.Item]), flag, advice)
	}
	return j.named(err)
}
