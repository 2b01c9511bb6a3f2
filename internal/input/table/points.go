package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/output"
)

// A table of points has a line for each point and a column for each axis, and may have a header and a column of
// names. As names and headings may be numbers too, a first line or column that could be either them or coordinates
// is refused.

// The axes of points on the earth, as a grid of points names its columns.
const (
	Latitude  = "lat"
	Longitude = "lon"
)

// pointList reads a table in which a line is a point.
type pointList struct {
	*reader
	axes     []int // the places of the coordinates
	isHeaded bool
	labels   grid.Side
}

func (r *reader) readPoints() error {
	p := &pointList{reader: r}
	if err := p.findHeader(); err != nil {
		return err
	}
	if err := p.findNames(); err != nil {
		return err
	}
	if err := p.findAxes(); err != nil {
		return err
	}
	p.grid.Cols = len(p.axes)
	if p.isHeaded {
		for _, at := range p.axes {
			p.grid.ColNames = append(p.grid.ColNames, axisName(newHeading(string(p.scanner.first.cell(at)))))
		}
		p.scanner.sample = p.scanner.sample[1:]
	}
	p.observe(p.axes...)
	if err := p.scanner.each(p.addPoint, nil); err != nil {
		return err
	}
	if p.names != nil {
		p.grid.RowNames = append([]string{}, p.labels.Names...)
	}
	return p.checkPercentages()
}

// AxisName returns the axis that a column with this heading holds.
func AxisName(text string) string { return axisName(newHeading(text)) }

// axisName is the same for headings that mean the same. An easting and a northing are lengths on a map.
func axisName(h heading) string {
	switch {
	case h.mentions([]string{"easting"}):
		return "x"
	case h.mentions([]string{"northing"}):
		return "y"
	case h.axis() != "":
		return h.axis()
	}
	return strings.ToLower(h.text)
}

func (p *pointList) findHeader() error {
	first := p.scanner.first
	numbered := p.isNumberedFrom(p.margin + 1) // as pandas heads an array's columns
	corner := newHeading(string(first.cell(p.margin)))
	switch {
	case p.Labels != "":
		p.isHeaded = p.Labels == "cols" || p.Labels == "both"
	case p.startsWithWords(), numbered && (corner.text == "" || corner.namesRows()):
		p.isHeaded = true
	case p.isNumberedFrom(p.margin) && !slices.ContainsFunc(p.columns, (*column).isWhole):
		return refuseAmbiguous(fmt.Errorf("%s may number the columns rather than be a point", first.At), withLabels("it does", "cols"), withLabels("it is a point", "none"))
	}
	if !p.isHeaded {
		p.studyWithoutHeader()
		p.all = p.columns
	}
	return nil
}

// isNumberedFrom reports whether the first line reads 0, 1 and so on from a place to its end.
func (p *pointList) isNumberedFrom(from int) bool {
	first := p.scanner.first
	for at := from; at < first.used(); at++ {
		if string(first.cell(at)) != strconv.Itoa(at-from) {
			return false
		}
	}
	return first.used()-from >= 2
}

func (c *column) isWhole() bool { return len(c.wholes) == c.numbers }

func (c *column) couldNamePoints() bool {
	return c.numbers+c.empties == 0 && c.areNames() && !c.repeats && c.heading.axis() == ""
}

func (p *pointList) findNames() error {
	nameColumns, first := p.chooseNames(), p.columns[0]
	isUndecided := nameColumns == nil && len(p.columns) > 1 && axes[first.heading.last()] == ""
	switch {
	case !isUndecided || p.Labels == "none" || p.Labels == "cols":
	case p.Labels != "", p.isHeaded && (first.heading.namesRows() || first.heading.text == "" && len(p.scanner.first.cell(first.at)) == 0):
		nameColumns = p.columns[:1]
	case first.couldBeIDs() && first.wholes.lookLikeNames() && len(p.columns) > 2 && !slices.ContainsFunc(p.columns[1:], (*column).isWhole):
		labels := map[bool][2]string{false: {"rows", "none"}, true: {"both", "cols"}}[p.isHeaded]
		return refuseAmbiguous(fmt.Errorf("the numbers in %s may name the points rather than place them", first),
			withLabels("they do", labels[0]), withLabels("they are coordinates", labels[1]))
	}
	// Unlike costs, coordinates are never words, so names may stand after them.
	if texts := filter(p.columns, hasRole(text)); nameColumns == nil && p.Labels == "" && len(texts) == 1 && texts[0].couldNamePoints() {
		nameColumns = texts
	}
	if p.names == nil && nameColumns != nil {
		p.names = placesOf(nameColumns)
		p.noticeNames(nameColumns)
	}
	if p.isHeaded {
		p.grid.Headings.Row = headingOfNames(nameColumns)
	}
	p.takeOutOfPlay(p.names)
	return nil
}

// findAxes takes a latitude and a longitude if there are such, and else all columns of numbers.
func (p *pointList) findAxes() error {
	along := func(axes ...string) []*column {
		return filter(p.columns, func(c *column) bool { return p.isHeaded && slices.Contains(axes, axisName(c.heading)) })
	}
	lat, lon := along(Latitude), along(Longitude)
	switch {
	case len(lat) == 1 && len(lon) == 1:
		p.leaveOut(filter(p.columns, func(c *column) bool { return c != lat[0] && c != lon[0] }))
		p.axes = []int{lat[0].at, lon[0].at}
		return nil
	case len(lat) == 2 && len(lon) == 2:
		return refuseAmbiguous(fmt.Errorf("a point has one place, and there are two, in %s", describe(along(Latitude, Longitude))),
			p.ignoring("it is the first", lat[1], lon[1]), p.ignoring("it is the second", lat[0], lon[0]))
	case len(lat)+len(lon) > 0:
		return fmt.Errorf("a point needs one latitude and one longitude, and the table has only %s", describe(along(Latitude, Longitude)))
	}
	if packed := filter(p.columns, func(c *column) bool { return c.role == coordinate && c.texts > c.numbers }); len(packed) > 0 {
		return fmt.Errorf("%s holds whole points; give each coordinate a column of its own", describe(packed))
	}
	plane := along("x", "y", "z")
	p.leaveOut(filter(p.columns, func(c *column) bool {
		return !slices.Contains(plane, c) && (c.isMetadata() || c.numbers == 0 && (c.texts > 0 || c.isBlank() && c.heading.text == "" && c.size > 0))
	}))
	suspects := filter(p.columns, func(c *column) bool { return !slices.Contains(plane, c) && (len(plane) > 1 || c.role == detail) })
	if len(suspects) > 0 && p.Layout == "" {
		return refuseAmbiguous(fmt.Errorf("the numbers in %s may describe the points rather than place them", describe(suspects)),
			p.ignoring("they do", suspects...), asMatrix("they are coordinates"))
	}
	p.axes = p.cells[:p.countBefore(p.width)]
	if len(p.axes) == 0 {
		return errors.New("no column holds coordinates")
	}
	return nil
}

func (p *pointList) addPoint(line *row) error {
	g := p.grid
	if err := p.checkMargin(&line.Record); err != nil {
		return err
	}
	if first := p.scanner.first; line.used() > max(p.width, first.used()) {
		return ragged(line.At, line.used(), first.At, first.used())
	}
	if p.names != nil {
		name, err := nameIn(&line.Record, p.names)
		if err == nil {
			err = p.labels.Add(name, line.At)
		}
		if err != nil {
			return refuse(err, p.nameRemedies()...)
		}
	}
	for _, at := range p.axes {
		v, err := p.value(&line.Record, at)
		switch cell := line.cell(at); {
		case len(cell) == 0 && line.kind(at) == Written:
			return line.At.Cell(at).Errorf("a coordinate is missing: a point has %s", output.Count(len(p.axes), "coordinate"))
		case errors.Is(err, number.ErrNotNumber), err == nil && v.Kind == number.Absent:
			return line.At.Cell(at).Errorf("the coordinate %s is not a finite number", source.Quote(cell))
		case err != nil:
			return refuse(err, decimalRemedies(err)...)
		}
		g.Cells.Add(v)
	}
	p.addDetails(line)
	g.Rows++
	g.Places = append(g.Places, line.At)
	return p.file.Limits.CheckTable(g.Rows, g.Cols)
}
