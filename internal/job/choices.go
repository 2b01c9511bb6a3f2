package job

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/rematch/assign"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/setting"
)

// Choices are the options that people have ranked, and what ranks cost.
type Choices struct {
	Ranks     []assign.Edge[int] // by person and option; the cost is the rank, from 1
	RankCosts string             // as in Reading
	Unranked  json.Number
}

// PriceChoices sets the costs from p.Choices.
func (p *Problem) PriceChoices() error {
	prices, err := parsePrices(p.Choices.RankCosts, p.Choices.Unranked)
	if err != nil {
		return err
	}
	p.Ints, p.Floats, p.Forbidden = nil, nil, 0
	if slices.ContainsFunc(prices, func(price json.Number) bool { return !p.FitsIntegers(price) }) {
		p.Floats = priced[float64](p)
	} else {
		p.Ints = priced[int64](p)
	}
	if p.Choices.Unranked == "" {
		rows, cols := p.Size()
		p.Forbidden = int64(rows)*int64(cols) - int64(len(p.Choices.Ranks))
	}
	return nil
}

// AddOptions adds to choices the options that nobody has ranked. It passes over those that are there.
func (p *Problem) AddOptions(options []string) error {
	if len(options) == 0 {
		return nil
	}
	if p.Choices == nil {
		return fmt.Errorf("%q is given as a further option, and only choices can have those", options[0])
	}
	index := names.NewIndex(p.Cols.Names)
	p.Cols.Names = slices.Clip(p.Cols.Names)
	for _, option := range options {
		if _, isNew := index.Add(option, len(p.Cols.Names)); isNew {
			p.Cols.Names = append(p.Cols.Names, option)
		}
	}
	return p.PriceChoices()
}

func priced[T Number](p *Problem) *Numbers[T] {
	var costs []T
	for _, price := range splitPrices(p.Choices.RankCosts) {
		cost, _ := ParseNumber[T](price) // parsePrices has accepted it
		costs = append(costs, cost)
	}
	n := &Numbers[T]{Sparse: p.Choices.Unranked == "", Rows: len(p.Rows.Names), Cols: len(p.Cols.Names)}
	if unranked, _ := ParseNumber[T](p.Choices.Unranked); !n.Sparse {
		n.Cells = slices.Repeat([]T{unranked}, n.Rows*n.Cols)
	}
	for _, ranked := range p.Choices.Ranks {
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
		if x, err := price.Float64(); err != nil || !(math.Abs(x) <= LargestFinite) {
			return nil, message.Errorf("%s and %s take finite numbers, as in 1,4,9, and %q is not one", setting.RankCosts, setting.Unranked, price)
		}
	}
	return prices, nil
}
