package fair

import (
	"context"
	"errors"

	"example.com/rematch/fair/internal/envy"
)

// forEnvy returns a valuation as the envy procedures take it.
func forEnvy(v Valuation) envy.Valuation {
	if values := additiveValues(v); values != nil {
		return envy.Additive(values)
	}
	agents, items := v.Dims()
	e := envy.Valuation{Agents: agents, Items: items, Value: v.Value, NewTally: func() envy.Tally { return newTally(v) }}
	if t, isTable := v.(*Table); isTable {
		e.Singles = t.values
	}
	return e
}

// fromEnvy returns an error of the envy procedures as this package reports it.
func fromEnvy(err error) error {
	bad, ok := errors.AsType[*envy.ValueError](err)
	switch {
	case !ok:
		return err
	case !usable(bad.After):
		return unusableError(bad.Agent, bad.Item, bad.After)
	}
	return fallingError(bad.Agent, bad.Item, bad.Before, bad.After)
}

var envyProcedures = map[Method]envy.Method{EnvyCycle: envy.Cycles, EnvyDijkstra: envy.Dijkstra, EnvyDAG: envy.DAG}

func divideByEnvy(ctx context.Context, v Valuation, method Method) ([][]int, error) {
	p, err := envy.New(ctx, forEnvy(v), envyProcedures[method])
	if err != nil {
		return nil, fromEnvy(err)
	}
	bundles, err := p.GiveInOrder(ctx)
	return bundles, fromEnvy(err)
}
