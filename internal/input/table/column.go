package table

import (
	"fmt"
	"slices"
	"strings"

	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/job"
)

// column is what is known of one column.
type column struct {
	at      int // in a record, from 0
	heading heading
	profile
	examples []string // the first cells that are not empty
	role     role
}

func (c *column) String() string {
	if c.heading.text == "" {
		return fmt.Sprintf("column %d", c.at+1)
	}
	return "the column " + source.Quote(c.heading.text)
}

func count[T any](items []T, test func(T) bool) (n int) {
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}

// filter returns the columns that pass a test.
func filter(columns []*column, test func(*column) bool) []*column {
	return slices.DeleteFunc(slices.Clone(columns), func(c *column) bool { return !test(c) })
}

func placesOf(columns []*column) []int {
	places := make([]int, len(columns))
	for k, c := range columns {
		places[k] = c.at
	}
	return places
}

func describe(columns []*column) string {
	const mostShown = 3
	if len(columns) == 1 {
		return columns[0].String()
	}
	var shown []string
	for _, c := range columns[:min(len(columns), mostShown)] {
		shown = append(shown, source.Quote(c.heading.text))
	}
	if len(columns) > mostShown {
		shown = append(shown, fmt.Sprint(len(columns)-mostShown, " more"))
	}
	return "the columns " + strings.Join(shown[:len(shown)-1], ", ") + " and " + shown[len(shown)-1]
}

// columnAt also serves for a column that was not studied.
func (r *reader) columnAt(at int) *column {
	if k := slices.IndexFunc(r.columns, func(c *column) bool { return c.at == at }); k >= 0 {
		return r.columns[k]
	}
	return &column{at: at}
}

// countBefore returns how many of the cells in play lie left of one.
func (r *reader) countBefore(at int) int {
	n, _ := slices.BinarySearch(r.cells, at)
	return n
}

func (r *reader) takeOutOfPlay(places []int) {
	places = slices.Sorted(slices.Values(places))
	isAmong := func(at int) bool {
		_, found := slices.BinarySearch(places, at)
		return found
	}
	r.cells = slices.DeleteFunc(r.cells, isAmong)
	r.columns = filter(r.columns, func(c *column) bool { return !isAmong(c.at) })
}

// leaveOut takes columns out of play, and says so.
func (r *reader) leaveOut(columns []*column) {
	for _, c := range columns {
		switch {
		case c.role == index:
			r.file.Noticef("%s is taken as a row index and left out", c)
		case c.role == identifier:
			r.file.Noticef("%s is not used: it is taken to identify the rows", c)
		case c.role == timestamp:
			r.file.Noticef("%s is not used: it holds timestamps", c)
		case c.isBlank():
			r.file.Noticef("%s is not used: it is empty", c)
		default:
			r.file.Noticef("%s is not used", c)
		}
	}
	r.details = append(r.details, filter(columns, func(c *column) bool { return c.heading.text != "" && c.role != index && !c.isBlank() })...)
	places := placesOf(columns)
	r.leftOut = append(r.leftOut, places...)
	r.takeOutOfPlay(places)
}

// addDetails keeps what the columns that were left out say of the row that is about to be counted.
func (r *reader) addDetails(line *row) {
	g := r.grid
	for k, c := range r.details {
		if k == len(g.Details) {
			g.Details = append(g.Details, job.Detail{Heading: c.heading.text})
		}
		detail := &g.Details[k]
		detail.Values = append(detail.Values, make([]string, g.Rows-len(detail.Values))...) // for rows of bare separators
		detail.Values = append(detail.Values, string(line.cell(c.at)))
	}
}
