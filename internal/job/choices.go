package job

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/rematch/assign"
	"example.com/rematch/internal/names"
)

// Choices are the options that people have ranked, and what ranks cost.
type Choices struct {
	Ranks     []assign.Edge[int] // by person and option; the cost is the rank, from 1
	RankCosts string             // as in Reading
	Unranked  json.Number
}

// PriceChoices sets the costs from c.Choices.
func (c *Costs) PriceChoices() error {
	prices, err := parsePrices(c.Choices.RankCosts, c.Choices.Unranked)
	if err != nil {
		return err
	}
	most := assign.MaxCost[int64](len(c.Rows), len(c.Cols))
	c.Ints, c.Floats, c.Forbidden = nil, nil, 0
	if slices.ContainsFunc(prices, func(price json.Number) bool {
		n, isWhole := ParseNumber[int64](price)
		return !isWhole || n > most || n < -most
	}) {
		c.Floats = priced[float64](c)
	} else {
		c.Ints = priced[int64](c)
	}
	if c.Choices.Unranked == "" {
		c.Forbidden = int64(len(c.Rows))*int64(len(c.Cols)) - int64(len(c.Choices.Ranks))
	}
	return nil
}

// AddOptions adds to choices the options that nobody has ranked. It passes over those that are there.
func (c *Costs) AddOptions(options []string) error {
	if len(options) == 0 {
		return nil
	}
	if c.Choices == nil {
		return fmt.Errorf("%q is given as a further option, and only choices can have those", options[0])
	}
	index := names.NewIndex(c.Cols)
	c.Cols = slices.Clip(c.Cols)
	for _, option := range options {
		if _, isNew := index.Add(option, len(c.Cols)); isNew {
			c.Cols = append(c.Cols, option)
		}
	}
	return c.PriceChoices()
}

func priced[T Number](c *Costs) *Numbers[T] {
	var costs []T
	for _, price := range splitPrices(c.Choices.RankCosts) {
		cost, _ := ParseNumber[T](price) // parsePrices has accepted it
		costs = append(costs, cost)
	}
	n := &Numbers[T]{Sparse: c.Choices.Unranked == "", Rows: len(c.Rows), Cols: len(c.Cols)}
	if unranked, _ := ParseNumber[T](c.Choices.Unranked); !n.Sparse {
		n.Cells = slices.Repeat([]T{unranked}, n.Rows*n.Cols)
	}
	for _, ranked := range c.Choices.Ranks {
		cost := T(ranked.Cost)
		if costs != nil {
			cost = costs[min(ranked.Cost, len(costs))-1]
		}
		if n.Sparse {
			n.Edges = append(n.Edges, assign.Edge[T]{Row: ranked.Row, Col: ranked.Col, Cost: cost})
		} else {
			n.Cells[ranked.Row*n.Cols+ranked.Col] = cost
		}
	}
	return n
}

func splitPrices(list string) (prices []json.Number) {
	if list == "" {
		return nil
	}
	for price := range strings.SplitSeq(list, ",") {
		prices = append(prices, json.Number(strings.TrimSpace(price)))
	}
	return prices
}

// parsePrices returns all the costs that the two flags give.
func parsePrices(rankCosts string, unranked json.Number) ([]json.Number, error) {
	prices := splitPrices(rankCosts)
	if unranked != "" {
		prices = append(prices, unranked)
	}
	for _, price := range prices {
		if x, err := price.Float64(); err != nil || !(math.Abs(x) <= assign.MaxCost[float64](0, 0)) {
			return nil, fmt.Errorf("--rank-costs and --unranked take finite numbers, as in 1,4,9, and %q is not one", price)
		}
	}
	return prices, nil
}
