package board

import (
	"math"

	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// Limits bound the size of a board.
type Limits struct {
	Pairs     int64 // that are allowed; among points, their coordinates
	Members   int64 // rows and columns together
	NameBytes int64 // of all their names
}

// gauge holds a board to its limits. The zero value holds it to none.
type gauge struct {
	limits *Limits
	pairs  pairCount
}

// pairCount bounds the allowed pairs from above. Counting them takes a pass
// over all, so that is put off until the bound is past the limit.
type pairCount struct {
	atMost int64
	exact  bool
}

// Limit has changes refused that would leave the board past l. One that is
// already larger, as a stored one may be, is held to its present size.
func (b *Board) Limit(l Limits) {
	pairs := countPairs(b.current)
	members, nameBytes := countMembers(b.current)
	b.gauge = gauge{&Limits{max(l.Pairs, pairs.atMost), max(l.Members, members), max(l.NameBytes, nameBytes)}, pairs}
}

func countPairs(t anyTable) pairCount { return pairCount{int64(t.countEdges()), true} }

func countMembers(t anyTable) (members, nameBytes int64) {
	rows, cols := t.roster(Rows), t.roster(Cols)
	return int64(rows.count + cols.count), int64(rows.bytes + cols.bytes)
}

// pairsAfter bounds the pairs that a change leaves. A lone newcomer adds exactly
// its own, so a full board refuses one after another without counting again.
func (b *Board) pairsAfter(d demand, edits int) (pairCount, error) {
	g, added := &b.gauge, int64(d.edges)
	if g.limits == nil {
		return pairCount{}, nil
	}
	if b.HoldsPoints() {
		return pairCount{atMost: math.MaxInt64}, nil // counting coordinates takes no time
	}
	rows, cols := b.current.roster(Rows).count+d.newcomers[Rows], b.current.roster(Cols).count+d.newcomers[Cols]
	after := pairCount{atMost: min(g.pairs.atMost+added, int64(rows)*int64(cols))}
	if after.atMost <= g.limits.Pairs || edits > 1 || d.newcomers == [2]int{} {
		return after, nil
	}
	if !g.pairs.exact {
		g.pairs = countPairs(b.current)
	}
	after = pairCount{g.pairs.atMost + added, true}
	return after, g.checkPairs(after)
}

// check judges a table whose edits are made but not yet kept.
func (g *gauge) check(t anyTable, pairs *pairCount) error {
	if g.limits == nil {
		return nil
	}
	switch members, nameBytes := countMembers(t); {
	case members > g.limits.Members:
		return message.Limitf(setting.MaxCells, "there would be more than the limit of %d rows and columns together", g.limits.Members)
	case nameBytes > g.limits.NameBytes:
		return message.Limitf(setting.MaxUnpacked, "the names would take more than the limit of %d bytes", g.limits.NameBytes)
	case pairs.atMost > g.limits.Pairs:
		*pairs = countPairs(t)
	}
	if t.form().dims > 0 && pairs.atMost > g.limits.Pairs {
		return message.Limitf(setting.MaxCells, "there would be more than the limit of %d coordinates", g.limits.Pairs)
	}
	return g.checkPairs(*pairs)
}

func (g *gauge) checkPairs(pairs pairCount) error {
	if pairs.atMost > g.limits.Pairs {
		return message.Limitf(setting.MaxCells, "there would be more than the limit of %d allowed pairs", g.limits.Pairs)
	}
	return nil
}
