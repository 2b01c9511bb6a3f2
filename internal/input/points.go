package input

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/rematch/assign"
	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/output"
)

// pointFile is the points of one side: a row of the grid for each.
type pointFile struct {
	*grid.Grid
	name    string
	missing []string // the columns that flags name and that it lacks
}

// ReadPoints reads the rows' points from one file and the columns' from another.
func ReadPoints(ctx context.Context, paths [2]string, opts Options) (*job.Problem, error) {
	if opts.Layout != "" && opts.Layout != "matrix" || opts.EdgeColumns+opts.RankCosts != "" || opts.Unranked != "" {
		return nil, errors.New("two files are read as points, so they cannot be edges or choices; give one file for those")
	}
	var files [2]pointFile
	var notices message.Notices
	for side, path := range paths {
		more, err := read(ctx, path, opts, files[side].read)
		if err != nil {
			return nil, err
		}
		files[side].name = DisplayName(path)
		notices = append(notices, more...)
	}
	rows, cols := &files[0], &files[1]
	if k := slices.IndexFunc(rows.missing, func(given string) bool { return slices.Contains(cols.missing, given) }); k >= 0 {
		return nil, fmt.Errorf("neither %s nor %s has the column %q", rows.name, cols.name, rows.missing[k])
	}
	order, err := cols.orderLike(rows)
	if err != nil {
		return nil, err
	}
	points := &job.Points{Space: opts.Space, Dims: rows.Cols, Coordinates: [2][]float64{rows.Cells.Floats(), cols.inOrder(order)}}
	if points.Metric == "" && (rows.isOnEarth() || cols.isOnEarth()) {
		points.Metric = job.Earth
	}
	points.Metric = cmp.Or(points.Metric, job.Metrics[assign.Euclidean])
	if err := checkPoints(points, files); err != nil {
		return nil, err
	}
	p := &job.Problem{Rows: rows.members(), Cols: cols.members(), Costs: points.Costs()}
	if p.Rows.Heading == p.Cols.Heading { // as "Name" in both, which tells them nothing
		p.Rows.Heading, p.Cols.Heading = "", ""
	}
	for _, f := range files {
		if points.Metric == job.Earth && !f.isOnEarth() {
			notices = append(notices, message.InFile(f.name, errors.New("the first coordinate is taken as the latitude; head the columns lat and lon to say otherwise")))
		}
	}
	p.Notices = notices
	return p, nil
}

func (f *pointFile) members() job.Members {
	members := membersOf(f.RowNames, f.Rows, f.Headings.Row)
	members.Details = f.Details
	return members
}

func (f *pointFile) read(r *reader) error {
	use, err := number.Profit.WithWords(r.Words)
	if err != nil {
		return err
	}
	switch format, err := r.detect(); {
	case err != nil:
		return err
	case format == formatText || format == formatWorkbook:
		return r.withRecords(format, r.file.Lines(), use, func(records table.Source, opts table.Options) (err error) {
			opts.Points = true
			opts.OnMissingColumn = func(given string) { f.missing = append(f.missing, given) }
			f.Grid, err = table.Read(r.file, records, opts)
			return err
		})
	default:
		r.NameColumn, r.IgnoreColumns = "", "" // they are for the other file
		f.Grid, err = r.readGrid(format, use)
		if err != nil {
			return err
		}
		if f.Sparse || f.Cols == 0 {
			return fmt.Errorf("points are a full table with a line for each, and this is %s with other content", format)
		}
		return f.nameAxes(r.file)
	}
}

// nameAxes treats the keys of JSON objects as a table's headings are treated.
func (f *pointFile) nameAxes(file *source.File) error {
	for k, key := range f.ColNames {
		f.ColNames[k] = table.AxisName(key)
	}
	isDegrees := func(axis string) bool { return axis == table.Latitude || axis == table.Longitude }
	if !slices.ContainsFunc(f.ColNames, isDegrees) {
		return nil
	}
	keys := f.Cols
	f.Keep(func(int) bool { return true }, func(k int) bool { return isDegrees(f.ColNames[k]) })
	if f.Cols != 2 || f.ColNames[0] == f.ColNames[1] {
		return fmt.Errorf("a point needs one latitude and one longitude, and these have %s", output.List(f.ColNames, job.NamesInMessage))
	}
	if keys > f.Cols {
		file.Noticef("only the latitude and the longitude of each point are used")
	}
	if !f.isOnEarth() {
		f.inOrder([]int{1, 0})
		slices.Reverse(f.ColNames)
	}
	return nil
}

func (f *pointFile) isOnEarth() bool {
	return slices.Equal(f.ColNames, []string{table.Latitude, table.Longitude})
}

// orderLike returns the column of f for each of the other's.
func (f *pointFile) orderLike(other *pointFile) ([]int, error) {
	order, isHeaded := make([]int, f.Cols), f.ColNames != nil && other.ColNames != nil && !slices.Equal(f.ColNames, other.ColNames)
	axes := names.NewIndex(f.ColNames)
	fits := f.Cols == other.Cols
	for k := 0; k < f.Cols && fits; k++ {
		order[k] = k
		if isHeaded {
			order[k], fits = axes.Find(other.ColNames[k])
			axes.Remove(other.ColNames[k]) // of two columns for one axis, there is no telling which is which
		}
	}
	if !fits {
		return nil, fmt.Errorf("the files' columns differ: %s, but %s; both need the same coordinates under the same headings", other, f)
	}
	return order, nil
}

func (f *pointFile) String() string {
	const mostShown = 6
	text := f.name + " has " + output.Count(f.Cols, "coordinate")
	if f.ColNames != nil {
		text += " (" + output.List(f.ColNames, mostShown) + ")"
	}
	if len(f.Places) > 0 {
		text += fmt.Sprintf(" from %s on", f.Places[0])
	}
	return text
}

func (f *pointFile) inOrder(order []int) []float64 {
	cells, given := f.Cells.Floats(), make([]float64, f.Cols)
	for point := range slices.Chunk(cells, f.Cols) {
		copy(given, point)
		for k, from := range order {
			point[k] = given[from]
		}
	}
	return cells
}

// checkPoints names the place in its file of a point that the metric cannot take.
func checkPoints(points *job.Points, files [2]pointFile) error {
	if points.Metric == job.Earth && points.Dims != 2 {
		return fmt.Errorf("%s, and a point on the earth has two: a latitude and a longitude", &files[0])
	}
	for side, f := range files {
		i, err := points.FindUnfit(side)
		if err == nil {
			continue
		}
		place, reason := fmt.Sprintf("row %d", i+1), err.Error()
		if f.Places != nil {
			place = f.Places[i].String()
		}
		if slices.Contains(points.At(side, i), math.Inf(1)) {
			reason = "a coordinate is missing or infinite"
		} else if strings.Contains(reason, "latitude") && !f.isOnEarth() {
			reason += "; if the longitude comes first, head the columns lon and lat"
		}
		return fmt.Errorf("%s: %s: %s", f.name, place, reason)
	}
	return nil
}
