// Package table makes sense of records from a text file or a sheet. It finds
// titles, decides what each column holds, tells a matrix from an edge list, and
// refuses what could be read in two ways, with flags that it has tried.
package table

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/setting"
)

// Options are what the user and the file's format say about a table.
type Options struct {
	job.Reading
	Use   number.Use
	Doubt number.Doubt

	Points bool // each line is a point
	// NoChoices says that the caller would refuse choices, so that no advice may lead to them.
	NoChoices bool
	// Lacks, if set, is told of a column that a flag names and the table lacks, which is then no error.
	Lacks func(given string)
	// Preview, if set, is told how the table was read, or how far.
	Preview func(Preview)
}

// reader holds what the layouts share.
type reader struct {
	Options
	style number.Style
	file  *source.File
	feed  *feed
	grid  *grid.Grid

	margin       int  // empty columns left of the table
	width        int  // of the first row, as far as the sample has anything
	hasHeader    bool // for certain; if not, the first row may still be one
	gainedCorner bool // the header lacked its first cell

	cells   []int     // the places in a record that are in play, ascending
	leftOut []int     // those that were taken out of play
	details []*column // those left out that tell something about a row
	names   []int     // those that name a row, once that is known
	columns []*column // what the sample says of the cells in play
	all     []*column // the same, before any were left out

	isRanked bool      // the table is read as choices
	edges    *edgeList // set if it is read as one
}

// Read reads a matrix as a dense grid, and an edge list as a sparse one.
func Read(file *source.File, from Source, opts Options) (*grid.Grid, error) {
	feed, err := newFeed(from)
	if err != nil {
		return nil, err
	}
	g, err := read(file, feed, opts)
	if refused, ok := errors.AsType[*refusal](err); ok {
		g, err = nil, newAdviser(file, feed).advise(refused, opts)
	}
	if opts.Preview != nil {
		opts.Preview(feed.reader.preview(err))
	}
	return g, err
}

func read(file *source.File, feed *feed, opts Options) (*grid.Grid, error) {
	r, err := newReader(file, feed, opts)
	if err != nil {
		return nil, err
	}
	if !r.Points {
		r.isRanked = r.holdsChoices()
		if r.isRanked {
			return r.grid, r.readChoices()
		}
		r.edges, err = r.findEdgeList()
	}
	switch {
	case err != nil:
	case r.Points:
		err = r.readPoints()
	case r.edges != nil:
		err = r.edges.read()
	default:
		err = r.readMatrix()
	}
	if err != nil {
		return nil, err
	}
	if grouped := r.style.Grouped; grouped.Found() {
		file.Noticef("the comma in %s is read as parting thousands", grouped).
			If("it is a decimal comma", setting.Decimal.Is("comma"))
	}
	return r.grid, nil
}

func newReader(file *source.File, feed *feed, opts Options) (*reader, error) {
	r := &reader{Options: opts, file: file, feed: feed, grid: &grid.Grid{}}
	r.style = number.Style{Use: opts.Use, Point: opts.DecimalMark(), Doubt: opts.Doubt}
	feed.reader = r
	feed.start(opts.Use)
	r.skipTitles()
	feed.first = &feed.sample[0]
	r.findMargin()
	if err := r.applyColumnFlags(); err != nil {
		return nil, err
	}
	r.studyColumns()
	r.all = r.columns
	return r, nil
}

// startsWithWords reports whether the first row could be headings that are not numbers.
func (r *reader) startsWithWords() bool {
	return r.hasHeader || r.feed.first.across(r.margin).isText()
}

// observe shows the style the sample's numbers, so that a later cell can settle an earlier one.
func (r *reader) observe(places ...int) {
	for _, sample := range r.feed.sample {
		for _, i := range places {
			if i < len(sample.Cells) && sample.kind(i) == Written {
				r.style.Observe(sample.Cells[i], sample.At.Cell(i))
			}
		}
	}
}

var (
	errUncomputed = errors.New("the formula has no saved result; open the workbook in a spreadsheet program, recalculate it and save it again")
	errMerged     = errors.New("the cell is merged with another; unmerge them and fill in each")
)

// value reads a cell that must hold a number or a mark.
func (r *reader) value(record *Record, i int) (v number.Value, err error) {
	switch record.kind(i) {
	case Written:
		v, err = r.style.Parse(record.cell(i), record.At.Cell(i))
	case Stored:
		v, err = r.Use.Plain(record.cell(i))
	case Uncomputed:
		err = errUncomputed
	case Merged:
		err = errMerged
	}
	if err != nil {
		return v, record.At.Cell(i).Errorf("%w", err)
	}
	return v, nil
}

// nameIn joins the cells that name a row.
func nameIn(record *Record, places []int) ([]byte, error) {
	var joined []byte
	for _, at := range places {
		switch part := record.cell(at); {
		case record.kind(at) == Uncomputed:
			return nil, record.At.Cell(at).Errorf("%w", errUncomputed)
		case len(joined) == 0:
			joined = part
		case len(part) > 0:
			joined = bytes.Join([][]byte{joined, part}, []byte(" "))
		}
	}
	return joined, nil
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
	r.details = append(r.details, those(columns, func(c *column) bool { return c.heading.text != "" && c.role != index && !c.isBlank() })...)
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

func (r *reader) noticeNote(note *row) {
	r.file.Noticef("%s is taken as a note and left out: %s", note.At, source.Quote(note.Cells[note.lead()]))
}

func (r *reader) takeOutOfPlay(places []int) {
	places = slices.Sorted(slices.Values(places))
	isAmong := func(at int) bool {
		_, found := slices.BinarySearch(places, at)
		return found
	}
	r.cells = slices.DeleteFunc(r.cells, isAmong)
	r.columns = those(r.columns, func(c *column) bool { return !isAmong(c.at) })
}

func (r *reader) checkMargin(record *Record) error {
	if r.margin > 0 && record.lead() < r.margin {
		return record.At.Cell(record.lead()).Errorf("%s stands left of the table", source.Quote(record.Cells[record.lead()]))
	}
	return nil
}

// checkPercentages refuses a table in which only some numbers are percentages:
// beside 30 or 0.3, there is no telling what 50% is.
func (r *reader) checkPercentages() error {
	example := r.style.Percent
	if !example.Found() {
		return nil
	}
	plain := -r.style.Percents
	for i := range r.grid.Cells.Len() {
		if v := r.grid.Cells.At(i); v.Kind != number.Absent && v.Float() != 0 {
			plain++
		}
	}
	if plain > 0 {
		return fmt.Errorf("%s is a percentage, but not every number is; write them all with the %% sign or all without", example)
	}
	r.file.Noticef("percentages are read without their sign, so 50%% is 50")
	return nil
}

func ragged(at source.Place, cells int, other source.Place, otherCells int) error {
	return fmt.Errorf("%s has %s, but %s has %d", at, output.Count(cells, "cell"), other, otherCells)
}
