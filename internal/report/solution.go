package report

import (
	"cmp"
	"encoding/json"
	"io"
	"math"
	"slices"

	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/solution"
)

// These keep the page of a large problem a summary.
const (
	mostPairs     = 500 // listed in full
	notablePairs  = 100 // listed out of more
	mostSolutions = 100
	mostUnmatched = 200
	mostToTell    = 2000
	mostChanges   = 10
)

type solutionPage struct {
	*job.Document
	Rows, Cols, Forbidden int
	Noun                  string // what the numbers are called
	Titles                job.Headings
	People                string // how many, if the costs are their choices
	Rules                 string
	Bars                  []bar
	Rosters               []roster
	Listed                []job.Pair
	Spread                *spread
	LeftRows, LeftCols    string
	Ranking               []ranked
	Ranked                int
	HeatMap               *heatMap
	Points                *job.Points
	Differences           []string // from an earlier result
	ToTell                []solution.News
	Untold                int // beyond those
	PointMap              *pointMap
}

// spread sums up the costs of the chosen pairs.
type spread struct{ Lowest, Median, Highest json.Number }

// ranked is one of the best assignments, told by its difference from the best.
type ranked struct {
	Rank    int
	Total   json.Number
	Changes string
}

// Solution writes the page of a solve: the pairs, and a heat map of the costs or a map of the points.
func Solution(w io.Writer, answer *solution.Answer) error {
	doc, costs := answer.Document, answer.Problem
	page := solutionPage{
		Document: doc, Rows: len(costs.Rows.Names), Cols: len(costs.Cols.Names), Forbidden: int(costs.Forbidden),
		Noun: "cost", Listed: doc.Pairs,
		LeftRows: output.List(doc.UnmatchedRows, mostUnmatched), LeftCols: output.List(doc.UnmatchedCols, mostUnmatched),
		Ranking: ranking(answer.Solutions), Ranked: len(answer.Solutions),
		Rules: solution.DescribeRules(doc.Flags), Bars: rankBars(doc.Ranks, len(doc.Pairs)),
	}
	if doc.Flags.Maximize {
		page.Noun = "value"
	}
	page.Titles, page.Points, page.PointMap = costs.Headings(), costs.Points(), newPointMap(costs, doc.Pairs)
	if costs.Choices != nil {
		page.People, page.Titles.Row = solution.CountPeople(page.Rows), cmp.Or(page.Titles.Row, "Person")
	}
	page.Rosters = rosters(answer, [2]string{cmp.Or(page.Titles.Row, "Row"), cmp.Or(page.Titles.Col, "Column")})
	toTell := answer.ToTell()
	page.Differences, page.ToTell, page.Untold = answer.DescribeChanges(), toTell[:min(len(toTell), mostToTell)], max(len(toTell)-mostToTell, 0)
	if len(doc.Pairs) > mostPairs {
		page.summarize()
	}
	var err error
	page.HeatMap, err = newHeatMap(costs, doc.Pairs)
	if err != nil {
		return err
	}
	return render(w, page, "solution.html", "placement.html", "points.html")
}

// summarize keeps the pairs that a reader would look for: those that matter most, or else the worst.
func (p *solutionPage) summarize() {
	pairs := sortedBy(p.Pairs, func(pair job.Pair) float64 { return approximate(pair.Cost) })
	p.Spread = &spread{pairs[0].Cost, pairs[(len(pairs)-1)/2].Cost, pairs[len(pairs)-1].Cost}
	switch {
	case p.Flags.Explain:
		pairs = sortedBy(p.Pairs, func(pair job.Pair) float64 { return -regret(pair) })
	case !p.Flags.Maximize:
		slices.Reverse(pairs)
	}
	p.Listed = pairs[:notablePairs]
}

func sortedBy(pairs []job.Pair, key func(job.Pair) float64) []job.Pair {
	return slices.SortedStableFunc(slices.Values(pairs), func(a, b job.Pair) int { return cmp.Compare(key(a), key(b)) })
}

func regret(pair job.Pair) float64 {
	if pair.Regret == nil {
		return math.Inf(1)
	}
	return approximate(*pair.Regret)
}

func ranking(solutions []job.Solution) []ranked {
	var all []ranked
	for k, s := range solutions[:min(len(solutions), mostSolutions)] {
		all = append(all, ranked{k + 1, s.Total, output.List(changes(solutions[0].Pairs, s.Pairs), mostChanges)})
	}
	return all
}

// changes lists the rows whose partner is not the one they have in the best assignment.
func changes(best, other []job.Pair) []string {
	bestCol := make(map[int]int, len(best))
	for _, pair := range best {
		bestCol[pair.RowIndex] = pair.ColIndex
	}
	var list []string
	for _, pair := range other {
		if col, matched := bestCol[pair.RowIndex]; !matched || col != pair.ColIndex {
			list = append(list, pair.Row+" → "+pair.Col)
		}
		delete(bestCol, pair.RowIndex)
	}
	for _, pair := range best {
		if _, dropped := bestCol[pair.RowIndex]; dropped {
			list = append(list, pair.Row+" unmatched")
		}
	}
	return list
}
