// Package oracle answers small assignment problems by trying everything, in
// exact arithmetic. It is for tests, and shares no code with the solver.
package oracle

import (
	"cmp"
	"iter"
	"math/big"
	"slices"
)

// Mode says which pairs are matched.
type Mode int

// The modes.
const (
	All Mode = iota
	Most
	Any
)

// Pair is a row and a column.
type Pair struct{ Row, Col int }

// Problem is an assignment problem with capacities; 0 stands for a vacant index.
type Problem[T int | int64 | float64] struct {
	RowRoom, ColRoom []int
	Costs            map[Pair]T // the allowed pairs
	Maximize         bool
	Mode             Mode
	Limit            T
	Earlier          []Pair // each that is not made is a move
	MoveCost         T
	Rules
}

// Score is the worth of a matching. Lower is better, the first field first.
type Score struct {
	Missing   int        // minus the number of pairs, except in mode any
	Worst     *big.Float // the worst cost, if that is a goal and there is a pair
	AtWorst   int
	Objective *big.Float // the sum of cost - limit, negated when maximising, plus the costs of the moves
	Squares   int        // of the loads, if that is a goal
	Moves     int
}

// Compare is negative if s is better than other.
func (s Score) Compare(other Score) int {
	return cmp.Or(s.CompareBeforeTotal(other), s.Objective.Cmp(other.Objective), s.Squares-other.Squares, s.Moves-other.Moves)
}

// CompareBeforeTotal is Compare by the goals that come before the objective.
func (s Score) CompareBeforeTotal(other Score) int {
	if s.Missing != other.Missing || s.Worst == nil || other.Worst == nil {
		return s.Missing - other.Missing
	}
	return cmp.Or(s.Worst.Cmp(other.Worst), s.AtWorst-other.AtWorst)
}

// Behind is by how much the objective of s is worse than that of best.
func (s Score) Behind(best Score) float64 {
	behind, _ := new(big.Float).Sub(s.Objective, best.Objective).Float64()
	return behind
}

// exactBits holds any sum of a few float64.
const exactBits = 2200

func exactly[T int | int64 | float64](x T) *big.Float {
	exact := new(big.Float).SetPrec(exactBits)
	if T(1)/2 == 0 {
		return exact.SetInt64(int64(x))
	}
	return exact.SetFloat64(float64(x))
}

// Score rates pairs, and reports whether they are allowed and follow the capacities and the rules.
func (p *Problem[T]) Score(pairs []Pair) (score Score, valid bool) {
	score.Objective = exactly(0)
	rowRoom, colRoom := slices.Clone(p.RowRoom), slices.Clone(p.ColRoom)
	for _, pair := range pairs {
		cost, allowed := p.Costs[pair]
		if !allowed || rowRoom[pair.Row] == 0 || colRoom[pair.Col] == 0 {
			return score, false
		}
		rowRoom[pair.Row]--
		colRoom[pair.Col]--
		score.Objective.Add(score.Objective, exactly(cost))
		if p.Mode == Any {
			score.Objective.Sub(score.Objective, exactly(p.Limit))
		} else {
			score.Missing--
		}
	}
	if p.Maximize {
		score.Objective.Neg(score.Objective)
	}
	for _, pair := range p.Earlier {
		if !slices.Contains(pairs, pair) {
			score.Moves++
			score.Objective.Add(score.Objective, exactly(p.MoveCost))
		}
	}
	p.scoreGoals(pairs, &score)
	return score, p.followsRules(pairs)
}

// Matchings yields every matching, by row and then column. It reuses the slice.
func (p *Problem[T]) Matchings() iter.Seq[[]Pair] {
	var edges []Pair
	for row := range p.RowRoom {
		for col := range p.ColRoom {
			if _, allowed := p.Costs[Pair{row, col}]; allowed {
				edges = append(edges, Pair{row, col})
			}
		}
	}
	return func(yield func([]Pair) bool) {
		rowRoom, colRoom := slices.Clone(p.RowRoom), slices.Clone(p.ColRoom)
		var extend func(chosen, rest []Pair) bool
		extend = func(chosen, rest []Pair) bool {
			more := yield(chosen)
			for k := 0; more && k < len(rest); k++ {
				if edge := rest[k]; rowRoom[edge.Row] > 0 && colRoom[edge.Col] > 0 {
					rowRoom[edge.Row]--
					colRoom[edge.Col]--
					more = extend(append(chosen, edge), rest[k+1:])
					rowRoom[edge.Row]++
					colRoom[edge.Col]++
				}
			}
			return more
		}
		extend(make([]Pair, 0, len(edges)), edges)
	}
}

// Ranking returns the scores of all the matchings that the mode admits, best
// first. It is empty if the problem is infeasible.
func (p *Problem[T]) Ranking() []Score {
	size := 0
	switch p.Mode {
	case All:
		size = min(sum(p.RowRoom), sum(p.ColRoom))
	case Most:
		for pairs := range p.Matchings() {
			if p.followsRules(pairs) {
				size = max(size, len(pairs))
			}
		}
	case Any:
	}
	var scores []Score
	for pairs := range p.Matchings() {
		if len(pairs) >= size && p.followsRules(pairs) {
			score, _ := p.Score(pairs)
			scores = append(scores, score)
		}
	}
	slices.SortFunc(scores, Score.Compare)
	return scores
}

func sum(values []int) int {
	total := 0
	for _, value := range values {
		total += value
	}
	return total
}
