package table

import (
	"errors"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/setting"
)

// Options are what the user and the file's format say about a table.
type Options struct {
	job.Reading
	Use             number.Use
	DecimalFallback number.DecimalFallback

	Points bool // each line is a point
	// NoChoices says that the caller would refuse choices, so that no advice may lead to them.
	NoChoices bool
	// OnMissingColumn, if set, is told of a column that a flag names and the table lacks, which is then no error.
	OnMissingColumn func(given string)
	// Preview, if set, is told how the table was read, or how far.
	Preview func(Preview)
}

// reader holds what the layouts share.
type reader struct {
	Options
	style   number.Style
	file    *source.File
	scanner *rowScanner
	grid    *grid.Grid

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
	scanner, err := newRowScanner(from)
	if err != nil {
		return nil, err
	}
	g, err := read(file, scanner, opts)
	if refused, ok := errors.AsType[*refusal](err); ok {
		g, err = nil, newAdviser(file, scanner).advise(refused, opts)
	}
	if opts.Preview != nil {
		opts.Preview(scanner.reader.preview(err))
	}
	return g, err
}

func read(file *source.File, scanner *rowScanner, opts Options) (*grid.Grid, error) {
	r, err := newReader(file, scanner, opts)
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

func newReader(file *source.File, scanner *rowScanner, opts Options) (*reader, error) {
	r := &reader{Options: opts, file: file, scanner: scanner, grid: &grid.Grid{}}
	r.style = number.Style{Use: opts.Use, Point: opts.DecimalMark(), DecimalFallback: opts.DecimalFallback}
	scanner.reader = r
	scanner.start(opts.Use)
	r.skipTitles()
	scanner.first = &scanner.sample[0]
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
	return r.hasHeader || r.scanner.first.profileFrom(r.margin).isText()
}
