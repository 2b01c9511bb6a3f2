package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

const eachLineIsPair = "each line is one pair"

// findEdgeList decides whether the table is an edge list, and which column is which. It returns nil for a matrix.
func (r *reader) findEdgeList() (*edgeList, error) {
	if r.EdgeColumns != "" {
		return r.edgesByFlag()
	}
	isStated := r.Layout == "edges"
	if !isStated && (r.Layout != "" || r.Labels != "") {
		return nil, nil
	}
	if r.isResult() {
		return &edgeList{reader: r, from: r.columnAt(0), to: r.columnAt(1), cost: r.columnAt(2), isHeaded: true}, nil
	}
	candidates := r.edgeCandidates()
	e := r.newEdgeList(candidates)
	switch {
	case isStated && e == nil:
		return nil, r.feed.first.At.Errorf("an edge needs a row and a column, and this has one cell")
	case isStated:
		return e, nil
	case e == nil || e.cost == nil || !e.isEvident(candidates):
		return nil, nil
	}
	return e, e.checkOneCost(candidates)
}

// isResult reports whether the table has the header that results are written with, and no flag says otherwise.
func (r *reader) isResult() bool {
	header := string(bytes.Join(r.feed.first.Cells, []byte{','}))
	isPlain := r.Labels == "" && !r.PicksColumns()
	return isPlain && (header == "row,col,cost" || header == "row,col,cost,regret,alternative")
}

func (r *reader) edgesByFlag() (*edgeList, error) {
	places, err := r.selected(setting.EdgeColumns, r.EdgeColumns)
	if err != nil {
		return nil, err
	}
	if len(places) != 2 && len(places) != 3 || len(slices.Compact(slices.Sorted(slices.Values(places)))) < len(places) {
		return nil, message.Errorf("%s takes three different columns, ROW,COL,COST, or two for pairs without a cost", setting.EdgeColumns)
	}
	var given []*column
	for _, at := range places {
		if slices.Contains(r.leftOut, at) {
			return nil, message.Errorf("column %d is given to both %s and %s", at+1, setting.EdgeColumns, setting.IgnoreColumns)
		}
		given = append(given, r.columnAt(at))
	}
	e := &edgeList{reader: r, from: given[0], to: given[1]}
	if len(given) == 3 {
		e.cost = given[2]
	}
	e.findHeader(given)
	return e, nil
}

// edgeCandidates returns the columns from which an edge's three are to be picked. Those
// that only accompany a line go, as long as three are left.
func (r *reader) edgeCandidates() []*column {
	candidates := slices.Clone(r.columns)
	if first := r.feed.first; len(candidates) > 3 && !r.startsWithWords() {
		candidates = those(candidates, func(c *column) bool { return c.at < first.used() || c.at < r.margin+3 })
	}
	if r.names != nil {
		others := those(candidates, func(c *column) bool { return !slices.Contains(r.names, c.at) })
		candidates = append([]*column{r.columnAt(r.names[0])}, others...)
	}
	for _, accompanies := range []func(*column) bool{
		has(comment),
		func(c *column) bool { return c.role == name && c.isBlank() },
		has(index),
		has(timestamp),
		has(coordinate),
	} {
		for k := len(candidates) - 1; k >= 0 && len(candidates) > 3; k-- {
			if c := candidates[k]; accompanies(c) && !slices.Contains(r.names, c.at) && (c.role != comment || !c.isPlainEnd(k)) {
				candidates = slices.Delete(candidates, k, k+1)
			}
		}
	}
	return candidates
}

// isPlainEnd reports whether a column stands first and repeats, as a column of titles that names the rows would.
func (c *column) isPlainEnd(k int) bool {
	return k == 0 && c.repeats && c.empties == 0 && len(c.seen) > 1
}

// newEdgeList picks the row, the column and the cost. The cost is the third, unless headings say otherwise.
func (r *reader) newEdgeList(candidates []*column) *edgeList {
	if len(candidates) < 2 {
		return nil
	}
	e := &edgeList{reader: r, from: candidates[0], to: candidates[1]}
	if len(candidates) > 2 {
		e.cost = candidates[2]
	}
	e.findHeader(candidates)
	if !e.isHeaded || e.cost == nil {
		return e
	}
	if e.from.heading.isPlainCost() || !e.cost.heading.isPlainCost() {
		numeric := those(candidates, func(c *column) bool { return !c.areNames() })
		headed := slices.Concat(those(numeric, func(c *column) bool { return c.heading.isPlainCost() }),
			those(numeric, func(c *column) bool { return c.heading.isCost() }), []*column{e.cost})
		e.cost = headed[0]
	}
	ends := those(candidates, func(c *column) bool { return c != e.cost })
	if directed := those(ends, func(c *column) bool { return c.heading.isDirection() }); len(directed) == 2 && r.names == nil {
		ends = directed
	}
	e.from, e.to = ends[0], ends[1]
	if e.to.heading.last() == "row" && r.names == nil {
		e.from, e.to = e.to, e.from
	}
	return e
}

// findHeader decides whether the first line heads the columns, or is an edge like the others.
func (e *edgeList) findHeader(columns []*column) {
	first := e.feed.first
	// An edge with a mistyped cost, or a cost of 0, is told from a header by names that come again.
	comesAgain := e.from.holds(string(first.cell(e.from.at))) || e.to.holds(string(first.cell(e.to.at)))
	switch {
	case e.Labels == "none" || e.Labels == "cols":
		e.isHeaded = e.Labels == "cols"
	case e.hasHeader:
		e.isHeaded = true
	case e.cost == nil:
		e.isHeaded = !comesAgain && (e.from.heading.isEnd() || e.to.heading.isEnd())
		e.mayBeHeaded = !comesAgain && !e.isHeaded && e.startsWithWords()
	case len(columns) == 3 && len(first.cell(e.from.at))+len(first.cell(e.to.at)) == 0:
		e.isHeaded = true // pandas names only the numbers of a stacked table
	case e.isSeriesHeader(columns):
		e.isHeaded = !comesAgain
	case first.strip(placesOf(columns)).numbers > 0:
	case slices.ContainsFunc(columns, func(c *column) bool { return newHeading(string(first.cell(c.at))).isCost() }):
		e.isHeaded = true
	default:
		e.isHeaded = first.class(e.cost.at) == number.Text && first.strip([]int{e.cost.at}).mistyped == 0 && !comesAgain
	}
}

// isSeriesHeader knows the header that pandas gives a stacked table whose numbers have no name.
func (e *edgeList) isSeriesHeader(columns []*column) bool {
	first := e.feed.first
	isLevel := func(c *column) bool {
		return c.heading.namesRows() || bytes.HasPrefix(first.cell(c.at), []byte("level_"))
	}
	return len(columns) == 3 && isLevel(e.from) && isLevel(e.to) && string(first.cell(e.cost.at)) == "0"
}

// edgeSigns are what speaks for an edge list.
type edgeSigns struct {
	from, to  strip // with the first line, unless it is a header
	costed    bool  // a heading says which column is the cost
	bothEnds  bool  // and which two are the ends
	partnered bool  // the second end holds names, and the cost does not
}

// isEvident reports whether the table is an edge list though no flag says so.
func (e *edgeList) isEvident(candidates []*column) bool {
	isStacked := e.isHeaded && len(candidates) == 3 && e.to.heading.text == "" && e.from.role != index
	if len(e.feed.first.cell(e.from.at)) == 0 && !isStacked {
		return false
	}
	s := edgeSigns{
		from: e.stripOf(e.from), to: e.stripOf(e.to),
		costed:   e.isHeaded && e.cost.heading.isCost(),
		bothEnds: e.isHeaded && e.from.heading.isEnd() && e.to.heading.isEnd(),
	}
	s.partnered = e.namesPartners(s) && !e.stripOf(e.cost).areNames()
	switch {
	case isStacked && s.from.repeats && s.to.repeats && s.from.empties+s.to.empties == 0,
		s.bothEnds && e.from.heading.isDirection() && e.to.heading.isDirection() && !e.cost.heading.isEnd():
		return true
	case len(candidates) == 3:
		return s.partnered || e.isHeaded && e.hasEdgeHeader(s, candidates)
	}
	return s.costed && e.hasEndsThatBehave(s, candidates)
}

// hasEdgeHeader reports whether three headings say that the numbers under the first two are names.
func (e *edgeList) hasEdgeHeader(s edgeSigns, candidates []*column) bool {
	if s.costed && !e.from.heading.isCost() && !e.to.heading.isCost() {
		return s.from.repeats || s.bothEnds
	}
	return e.isSeriesHeader(candidates) || s.bothEnds && s.from.repeats && !e.cost.heading.isEnd()
}

// hasEndsThatBehave is the test for a wider table, where a heading such as "score" is not enough.
func (e *edgeList) hasEndsThatBehave(s edgeSigns, candidates []*column) bool {
	between := those(candidates, func(c *column) bool { return c.at < e.cost.at && c != e.from && c != e.to })
	if len(between) > 0 {
		return (s.partnered || s.bothEnds) && s.from.repeats && s.to.repeats && !slices.ContainsFunc(between, (*column).isAside)
	}
	unexplained := count(candidates[2:], func(c *column) bool { return c.role == costs && c.numbers > 0 && !c.heading.isCost() })
	return s.partnered && (s.from.repeats || unexplained < 2) || s.bothEnds && (s.from.repeats || s.to.repeats && e.to.role == identifier)
}

func (e *edgeList) stripOf(c *column) strip {
	if e.isHeaded {
		return c.strip
	}
	return down(e.feed.sample, c.at)
}

// namesPartners tells a second column of names from one that tells more about the first,
// or from a matrix's first column of costs with a typo in it. Rows that repeat rule out a matrix.
func (e *edgeList) namesPartners(s edgeSigns) bool {
	if s.from.repeats {
		return s.to.texts > s.to.numbers
	}
	tellsMore := func(c *column) bool { return c.isAside() && (c.role != name || c.heading.isNamePart()) }
	isAboutOneRow := tellsMore(e.to) || tellsMore(e.from) && !s.to.repeats && (!s.costed || e.to.heading.isOwnName())
	if e.isHeaded && (!s.costed || !s.bothEnds) && (isAboutOneRow || areSeries(e.to.heading.text, e.cost.heading.text)) {
		return false
	}
	oneText := s.to.texts == 1 || len(s.to.seen) == 1
	return s.to.areNames() && s.to.numbers == 0 && (!oneText || !e.isHeaded || s.costed)
}

// checkOneCost refuses numbered ends with several measures. Beside names, further numbers are passed over.
func (e *edgeList) checkOneCost(candidates []*column) error {
	measures := those(candidates, func(c *column) bool {
		return c != e.from && c != e.to && c.numbers > 0 && !c.isAside() && (c.heading.isCost() || !e.cost.heading.isCost())
	})
	if len(measures) < 2 || e.to.texts > e.to.numbers || strings.EqualFold(e.cost.heading.text, "cost") {
		return nil
	}
	var ways []way
	for _, c := range measures {
		ways = append(ways, way{"it is " + c.String(), job.Reading{EdgeColumns: e.listed(e.from, e.to, c)}})
	}
	return doubt(fmt.Errorf("%s, but the cost may be in any of %s", eachLineIsPair, describe(measures)), ways...)
}

// edgeWays are the likeliest readings as an edge list of what was taken for a matrix.
func (r *reader) edgeWays(all []*column) (ways []way) {
	if r.Layout != "" || len(all) < 2 {
		return nil
	}
	if len(all) <= 3 {
		if len(all) == 2 && all[1].numbers > 0 {
			return nil
		}
		return []way{{eachLineIsPair, job.Reading{Layout: "edges"}}}
	}
	numeric := those(all[2:], func(c *column) bool { return c.numbers > c.texts && !c.isAside() })
	if len(numeric) == 0 {
		return nil
	}
	cost := append(those(numeric, func(c *column) bool { return c.heading.isCost() }), numeric[0])[0]
	ends := those(all, func(c *column) bool { return c != cost && c.empties == 0 && c.role != index && c.role != timestamp })
	if len(ends) < 2 || !ends[0].repeats {
		return nil
	}
	// An identifier is surer to tell partners apart than a name is.
	partners := those(ends[1:], func(c *column) bool { return c.repeats || len(numeric) == 1 })
	partners = append(those(partners, has(identifier)), partners...)
	const mostPartners = 4
	for _, to := range partners[:min(len(partners), mostPartners)] {
		ways = append(ways, way{eachLineIsPair, job.Reading{EdgeColumns: r.listed(ends[0], to, cost)}})
	}
	return ways
}
