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

// An edge is a line with two ends, a row ("from") and a column ("to"), and usually a cost. The columns are found in
// three steps: those that only accompany a line are dropped, the ends and the cost are picked by position and
// heading, and the first line is judged a header or an edge.
//
// Unless a flag says so, the table is an edge list only on evidence: headings such as "from", "to" and "cost", a
// second column of names, or ends that repeat, as the rows of a matrix cannot. A stacked table is the edge list
// that pandas' stack makes of a matrix; it leaves some headings empty.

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
		return nil, r.scanner.first.At.Errorf("an edge needs a row and a column, and this has one cell")
	case isStated:
		return e, nil
	case e == nil || e.cost == nil || !e.isEvident(candidates):
		return nil, nil
	}
	return e, e.checkOneCost(candidates)
}

// isResult reports whether the table has the header that results are written with, and no flag says otherwise.
func (r *reader) isResult() bool {
	header := string(bytes.Join(r.scanner.first.Cells, []byte{','}))
	isPlain := r.Labels == "" && !r.PicksColumns()
	return isPlain && (header == "row,col,cost" || header == "row,col,cost,regret,alternative")
}

func (r *reader) edgesByFlag() (*edgeList, error) {
	places, err := r.parseColumns(setting.EdgeColumns, r.EdgeColumns)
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
	if first := r.scanner.first; len(candidates) > 3 && !r.startsWithWords() {
		candidates = filter(candidates, func(c *column) bool { return c.at < first.used() || c.at < r.margin+3 })
	}
	if r.names != nil {
		others := filter(candidates, func(c *column) bool { return !slices.Contains(r.names, c.at) })
		candidates = append([]*column{r.columnAt(r.names[0])}, others...)
	}
	for _, accompanies := range []func(*column) bool{
		hasRole(comment),
		func(c *column) bool { return c.role == name && c.isBlank() },
		hasRole(index),
		hasRole(timestamp),
		hasRole(coordinate),
	} {
		for k := len(candidates) - 1; k >= 0 && len(candidates) > 3; k-- {
			if c := candidates[k]; accompanies(c) && !slices.Contains(r.names, c.at) && (c.role != comment || !c.isFirstAndRepeats(k)) {
				candidates = slices.Delete(candidates, k, k+1)
			}
		}
	}
	return candidates
}

// isFirstAndRepeats reports whether a column stands first and repeats, as a column of titles that names the rows would.
func (c *column) isFirstAndRepeats(k int) bool {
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
		numeric := filter(candidates, func(c *column) bool { return !c.areNames() })
		headed := slices.Concat(filter(numeric, func(c *column) bool { return c.heading.isPlainCost() }),
			filter(numeric, func(c *column) bool { return c.heading.isCost() }), []*column{e.cost})
		e.cost = headed[0]
	}
	ends := filter(candidates, func(c *column) bool { return c != e.cost })
	if directed := filter(ends, func(c *column) bool { return c.heading.isDirection() }); len(directed) == 2 && r.names == nil {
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
	first := e.scanner.first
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
	case first.profileAt(placesOf(columns)).numbers > 0:
	case slices.ContainsFunc(columns, func(c *column) bool { return newHeading(string(first.cell(c.at))).isCost() }):
		e.isHeaded = true
	default:
		e.isHeaded = first.class(e.cost.at) == number.Text && first.profileAt([]int{e.cost.at}).mistyped == 0 && !comesAgain
	}
}

// isSeriesHeader knows the header that pandas gives a stacked table whose numbers have no name.
func (e *edgeList) isSeriesHeader(columns []*column) bool {
	first := e.scanner.first
	isLevel := func(c *column) bool {
		return c.heading.namesRows() || bytes.HasPrefix(first.cell(c.at), []byte("level_"))
	}
	return len(columns) == 3 && isLevel(e.from) && isLevel(e.to) && string(first.cell(e.cost.at)) == "0"
}

// edgeSigns are what speaks for an edge list.
type edgeSigns struct {
	from, to       profile // with the first line, unless it is a header
	hasCostHeading bool    // a heading says which column is the cost
	hasEndHeadings bool    // and which two are the ends
	hasPartners    bool    // the second end holds names, and the cost does not
}

// isEvident reports whether the table is an edge list though no flag says so.
func (e *edgeList) isEvident(candidates []*column) bool {
	isStacked := e.isHeaded && len(candidates) == 3 && e.to.heading.text == "" && e.from.role != index
	if len(e.scanner.first.cell(e.from.at)) == 0 && !isStacked {
		return false
	}
	s := edgeSigns{
		from: e.profileOf(e.from), to: e.profileOf(e.to),
		hasCostHeading: e.isHeaded && e.cost.heading.isCost(),
		hasEndHeadings: e.isHeaded && e.from.heading.isEnd() && e.to.heading.isEnd(),
	}
	s.hasPartners = e.namesPartners(s) && !e.profileOf(e.cost).areNames()
	switch {
	case isStacked && s.from.repeats && s.to.repeats && s.from.empties+s.to.empties == 0,
		s.hasEndHeadings && e.from.heading.isDirection() && e.to.heading.isDirection() && !e.cost.heading.isEnd():
		return true
	case len(candidates) == 3:
		return s.hasPartners || e.isHeaded && e.hasEdgeHeader(s, candidates)
	}
	return s.hasCostHeading && e.hasWideEdgeSigns(s, candidates)
}

// hasEdgeHeader reports whether three headings say that the numbers under the first two are names.
func (e *edgeList) hasEdgeHeader(s edgeSigns, candidates []*column) bool {
	if s.hasCostHeading && !e.from.heading.isCost() && !e.to.heading.isCost() {
		return s.from.repeats || s.hasEndHeadings
	}
	return e.isSeriesHeader(candidates) || s.hasEndHeadings && s.from.repeats && !e.cost.heading.isEnd()
}

// hasWideEdgeSigns is the test for a wider table, where a heading such as "score" is not enough.
func (e *edgeList) hasWideEdgeSigns(s edgeSigns, candidates []*column) bool {
	between := filter(candidates, func(c *column) bool { return c.at < e.cost.at && c != e.from && c != e.to })
	if len(between) > 0 {
		return (s.hasPartners || s.hasEndHeadings) && s.from.repeats && s.to.repeats && !slices.ContainsFunc(between, (*column).isMetadata)
	}
	unexplained := count(candidates[2:], func(c *column) bool { return c.role == costs && c.numbers > 0 && !c.heading.isCost() })
	return s.hasPartners && (s.from.repeats || unexplained < 2) || s.hasEndHeadings && (s.from.repeats || s.to.repeats && e.to.role == identifier)
}

func (e *edgeList) profileOf(c *column) profile {
	if e.isHeaded {
		return c.profile
	}
	return profileColumn(e.scanner.sample, c.at)
}

// namesPartners tells a second column of names from one that tells more about the first,
// or from a matrix's first column of costs with a typo in it. Rows that repeat rule out a matrix.
func (e *edgeList) namesPartners(s edgeSigns) bool {
	if s.from.repeats {
		return s.to.texts > s.to.numbers
	}
	tellsMore := func(c *column) bool { return c.isMetadata() && (c.role != name || c.heading.isNamePart()) }
	isAboutOneRow := tellsMore(e.to) || tellsMore(e.from) && !s.to.repeats && (!s.hasCostHeading || e.to.heading.isOwnName())
	if e.isHeaded && (!s.hasCostHeading || !s.hasEndHeadings) && (isAboutOneRow || areSeries(e.to.heading.text, e.cost.heading.text)) {
		return false
	}
	oneText := s.to.texts == 1 || len(s.to.seen) == 1
	return s.to.areNames() && s.to.numbers == 0 && (!oneText || !e.isHeaded || s.hasCostHeading)
}

// checkOneCost refuses numbered ends with several measures. Beside names, further numbers are passed over.
func (e *edgeList) checkOneCost(candidates []*column) error {
	measures := filter(candidates, func(c *column) bool {
		return c != e.from && c != e.to && c.numbers > 0 && !c.isMetadata() && (c.heading.isCost() || !e.cost.heading.isCost())
	})
	if len(measures) < 2 || e.to.texts > e.to.numbers || strings.EqualFold(e.cost.heading.text, "cost") {
		return nil
	}
	var remedies []remedy
	for _, c := range measures {
		remedies = append(remedies, remedy{"it is " + c.String(), job.Reading{EdgeColumns: e.formatColumns(e.from, e.to, c)}})
	}
	return refuseAmbiguous(fmt.Errorf("%s, but the cost may be in any of %s", eachLineIsPair, describe(measures)), remedies...)
}

// edgeRemedies are the likeliest readings as an edge list of what was taken for a matrix.
func (r *reader) edgeRemedies(all []*column) (remedies []remedy) {
	if r.Layout != "" || len(all) < 2 {
		return nil
	}
	if len(all) <= 3 {
		if len(all) == 2 && all[1].numbers > 0 {
			return nil
		}
		return []remedy{{eachLineIsPair, job.Reading{Layout: "edges"}}}
	}
	numeric := filter(all[2:], func(c *column) bool { return c.numbers > c.texts && !c.isMetadata() })
	if len(numeric) == 0 {
		return nil
	}
	cost := append(filter(numeric, func(c *column) bool { return c.heading.isCost() }), numeric[0])[0]
	ends := filter(all, func(c *column) bool { return c != cost && c.empties == 0 && c.role != index && c.role != timestamp })
	if len(ends) < 2 || !ends[0].repeats {
		return nil
	}
	// An identifier is surer to tell partners apart than a name is.
	partners := filter(ends[1:], func(c *column) bool { return c.repeats || len(numeric) == 1 })
	partners = append(filter(partners, hasRole(identifier)), partners...)
	const mostPartners = 4
	for _, to := range partners[:min(len(partners), mostPartners)] {
		remedies = append(remedies, remedy{eachLineIsPair, job.Reading{EdgeColumns: r.formatColumns(ends[0], to, cost)}})
	}
	return remedies
}
