package division

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/go-json-experiment/json"

	"example.com/rematch/fair"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/output"
)

// claimedEnvy is an entry of a result's "envy". Only the two agents must be there.
type claimedEnvy struct {
	Agent          string      `json:"agent"`
	Envies         string      `json:"envies"`
	Value          *float64    `json:"value"`
	EndsWithout    claimedItem `json:"ends_without"`
	RemainsWithout claimedItem `json:"remains_without"`
}

// claimedItem tells a field that is left out from null, which says that there is no such item.
type claimedItem struct {
	present bool
	name    *string
}

// UnmarshalJSON implements json.Unmarshaler.
func (c *claimedItem) UnmarshalJSON(data []byte) error {
	c.present = true
	return json.Unmarshal(data, &c.name)
}

// checkEnvy requires that a list of envy, if there is one, has each of the strongest pairs once,
// and that any others are listed too or counted.
func (a *allocation) checkEnvy(ctx context.Context, doc *Document, c *Claim) error {
	if c.Envy == nil {
		return nil
	}
	agents, items, listed := names.NewIndex(a.Agents), names.NewIndex(a.Items), map[[2]int]bool{}
	for _, claim := range c.Envy {
		agent, knowsAgent := agents.Find(claim.Agent)
		other, knowsOther := agents.Find(claim.Envies)
		envy, err := a.envy(agent, other)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case !knowsAgent || !knowsOther || err != nil || envy == nil:
			return fmt.Errorf(`"envy" says that %q envies %q, which is not so`, claim.Agent, claim.Envies)
		case listed[[2]int{agent, other}]:
			return fmt.Errorf(`"envy" says twice that %q envies %q`, claim.Agent, claim.Envies)
		}
		listed[[2]int{agent, other}] = true
		if err := a.checkEnvyDetails(a.describeEnvy(*envy), claim, items); err != nil {
			return fmt.Errorf("the envy of %q for %q: %w", claim.Agent, claim.Envies, err)
		}
	}
	for _, e := range doc.Envy {
		if !listed[[2]int{e.Agent, e.Other}] {
			return fmt.Errorf(`"envy" leaves out that %q envies %q`, a.Agents[e.Agent], a.Agents[e.Other])
		}
	}
	if unlisted := len(doc.Envy) + doc.UnlistedEnvy - len(listed); c.UnlistedEnvy != unlisted {
		return fmt.Errorf(`"unlisted_envy" is %d, but "envy" leaves out %s`, c.UnlistedEnvy, output.Count(unlisted, "envious pair"))
	}
	return nil
}

func (a *allocation) checkEnvyDetails(e Envy, claim claimedEnvy, items *names.Index) error {
	if figure := a.view(e.Agent, e.Other); claim.Value != nil && !agrees(*claim.Value, figure, a.sizeOfView(e.Agent, e.Other)) {
		return fmt.Errorf(`"value" is %s, but it should be %s`, output.FormatNumber(*claim.Value), output.FormatNumber(figure))
	}
	check := func(key string, item claimedItem, found *Removal, remains bool) error {
		switch {
		case !item.present || item.name == nil && found == nil:
		case item.name == nil:
			return fmt.Errorf("%q is null, but %q is such an item", key, found.Item)
		case found == nil || *item.name != found.Item && !a.isWitness(e, *item.name, remains, items):
			return fmt.Errorf("%q is %q, which is not such an item", key, *item.name)
		}
		return nil
	}
	return cmp.Or(check("ends_without", claim.EndsWithout, e.EndsWithout, false), check("remains_without", claim.RemainsWithout, e.RemainsWithout, true))
}

// isWitness reports whether the envy ends, or remains, without an item other than the one that
// the check named: a good of the envied bundle, or a chore of the agent's own.
func (a *allocation) isWitness(e Envy, name string, remains bool, items *names.Index) bool {
	item, found := items.Find(name)
	if !found {
		return false
	}
	owner := e.Other
	if a.Worth[e.Agent][item] < 0 {
		owner = e.Agent
	}
	at := slices.Index(a.bundles[owner], item)
	if at < 0 {
		return false
	}
	without := make([][]int, len(a.bundles)) // the others' bundles have no bearing
	without[e.Agent], without[e.Other] = a.bundles[e.Agent], a.bundles[e.Other]
	without[owner] = slices.Delete(slices.Clone(a.bundles[owner]), at, at+1)
	checker, err := fair.NewChecker(a.table, without)
	if err != nil {
		return false
	}
	envy, err := checker.Envy(e.Agent, e.Other)
	return err == nil && remains == (envy != nil)
}
