package report

import (
	"slices"

	"example.com/rematch/internal/job"
	"example.com/rematch/internal/solution"
)

const (
	mostLoads       = 2000   // in one table
	mostListedNames = 50_000 // in all the lists of a side
)

// bar is how many pairs have one rank.
type bar struct {
	Label          string
	Pairs          int
	Percent, Width float64 // of all pairs, and of the longest bar
}

func rankBars(ranks job.RankCounts, pairs int) (bars []bar) {
	for _, rank := range ranks.InOrder() {
		count := float64(ranks[rank])
		bars = append(bars, bar{job.Ordinal(rank), ranks[rank], 100 * count / float64(pairs), 100 * count / float64(slices.Max(ranks))})
	}
	return bars
}

// roster is as much of one as a page shows.
type roster struct {
	solution.Roster
	Title     string
	More      int // loads that are not shown
	WithLists bool
}

func rosters(answer *solution.Answer, titles [2]string) (all []roster) {
	for _, whole := range answer.Rosters() {
		r := roster{Roster: whole, Title: titles[whole.Side], WithLists: len(answer.Document.Pairs) <= mostListedNames}
		if r.OfGroups {
			r.Title, r.WithLists = r.Title+" group", false
		}
		r.More = max(len(r.Loads)-mostLoads, 0)
		r.Loads = r.Loads[:len(r.Loads)-r.More]
		all = append(all, r)
	}
	return all
}
