package command

import (
	"context"
	"slices"

	"github.com/spf13/pflag"

	"example.com/rematch/internal/input"
	"example.com/rematch/internal/job"
)

// inputFlags say what an input file is, and how large it may be.
type inputFlags struct {
	reading job.Reading
	limits  input.Limits
}

func (f *inputFlags) register(set *pflag.FlagSet) {
	ChoiceFlag(set, &f.reading.Layout, "layout", "its `LAYOUT`: matrix, edges (row, column, cost) or choices (a person, then the options in order)", "matrix", "edges", "choices")
	ChoiceFlag(set, &f.reading.Labels, "labels", "the `SIDES` that have names: none, rows, cols or both", "none", "rows", "cols", "both")
	set.Var((*listValue)(&f.reading.NameColumn), "name-column", "the `COLUMNS` that name the rows, by heading or by number from 1")
	set.Var((*listValue)(&f.reading.IgnoreColumns), "ignore-columns", "the `COLUMNS` to leave out")
	set.Var((*listValue)(&f.reading.EdgeColumns), "edge-columns", "the columns of an edge list, as `ROW,COL,COST`")
	set.Var((*listValue)(&f.reading.Words), "words", "numbers for the words in its cells, as a `LIST` such as Yes=1,Maybe=5,No=x")
	set.StringVar(&f.reading.Sheet, "sheet", "", "the worksheet, by `NAME` or number")
	set.StringVar(&f.reading.Decimal, "decimal", "", "the decimal `MARK`: point or comma")
	set.StringVar(&f.reading.Encoding, "encoding", "", "the text encoding, by a `NAME` such as windows-1252")
	listUnder(set, sectionReading, "layout", "labels", "decimal", "encoding")
	for _, name := range []string{"name-column", "ignore-columns", "edge-columns", "words", "sheet"} {
		listUnder(set, sectionReading, name)
		completeWith(set, name)
	}
	completeWith(set, "decimal", "point", "comma")
	completeWith(set, "encoding", "utf-8", "utf-16le", "utf-16be", "windows-1250", "windows-1251", "windows-1252", "shift_jis", "gbk")

	defaults := input.DefaultLimits()
	set.Int64Var(&f.limits.Cells, "max-cells", defaults.Cells, "up to `N` cells or edges")
	set.Int64Var(&f.limits.Line, "max-line", defaults.Line, "lines of up to `N` bytes")
	set.Int64Var(&f.limits.Depth, "max-depth", defaults.Depth, "JSON nested up to `N` deep")
	set.Int64Var(&f.limits.Unpacked, "max-unpacked", defaults.Unpacked, "gzip, xlsx and npz of up to `N` bytes unpacked")
	for _, name := range []string{"max-cells", "max-line", "max-depth", "max-unpacked"} {
		listUnder(set, sectionLimits, name)
		completeWith(set, name)
	}
}

// registerRanks adds the flags that only costs have.
func (f *inputFlags) registerRanks(set *pflag.FlagSet) {
	set.StringVar(&f.reading.RankCosts, "rank-costs", "", "the `COSTS` of a first, second, … choice, such as 1,4,9; the last repeats")
	set.Var((*numberValue)(&f.reading.Unranked), "unranked", "allow an option that was not chosen, at the cost `C`")
	for _, name := range []string{"rank-costs", "unranked"} {
		listUnder(set, sectionChoices, name)
		completeWith(set, name)
	}
}

// registerPoints adds the flags that only points have.
func (f *inputFlags) registerPoints(set *pflag.FlagSet) {
	ChoiceFlag(set, &f.reading.Metric, "metric", "the `METRIC` between points: euclidean (default), squared, manhattan, earth (default for lat and lon) or cosine", job.Metrics...)
	set.Var((*numberValue)(&f.reading.Within), "within", "forbid the pairs of points that cost more than `R`")
	completeWith(set, "within")
	listUnder(set, sectionPoints, "metric", "within")
}

// registerTranspose adds the flag that only tables of values have.
func (f *inputFlags) registerTranspose(set *pflag.FlagSet) {
	set.BoolVar(&f.reading.Transpose, "transpose", false, "the values to divide have items down, agents across")
}

func (f *inputFlags) options() (input.Options, error) {
	opts := input.Options{Reading: f.reading, Limits: f.limits}
	if err := opts.Validate(); err != nil {
		return opts, UsageError{err}
	}
	return opts, nil
}

// readCosts reads a problem from one file of costs or two of points, showing progress and printing the notices.
func (f *inputFlags) readCosts(ctx context.Context, env Env, files []string, maximize bool) (*job.Costs, error) {
	if len(files) == 1 && f.reading.Space != (job.Space{}) {
		return nil, UsageErrorf("--metric and --within are for points, which come in two files, ROWS and COLS")
	}
	path := files[0]
	if slices.Contains(files, "-") {
		path = "-"
	}
	costs, err := readFile(ctx, env, f, path, func(ctx context.Context, path string, opts input.Options) (*job.Costs, error) {
		if opts.Maximize = maximize; len(files) == 2 {
			return input.ReadPoints(ctx, [2]string(files), opts)
		}
		return input.ReadCosts(ctx, path, opts)
	})
	if err == nil {
		env.Notify(costs.Notices...)
	}
	return costs, err
}

// readValues reads what items are worth, showing progress and printing the notices.
func (f *inputFlags) readValues(ctx context.Context, env Env, path string, seats bool) (*job.Values, error) {
	values, err := readFile(ctx, env, f, path, func(ctx context.Context, path string, opts input.Options) (*job.Values, error) {
		opts.Seats = seats
		return input.ReadValues(ctx, path, opts)
	})
	if err == nil {
		env.Notify(values.Notices...)
	}
	return values, err
}

func readFile[T any](ctx context.Context, env Env, f *inputFlags, path string, read func(context.Context, string, input.Options) (T, error)) (T, error) {
	opts, err := f.options()
	if err != nil {
		var nothing T
		return nothing, err
	}
	opts.Limits, opts.Open, opts.Preview = env.bound(opts.Limits), env.Open, env.Preview
	if path == "-" && env.Keyboard {
		env.Notify("reading from the keyboard; end with Ctrl-D (on Windows, Ctrl-Z and Enter)")
	} else {
		step := env.Start("Reading")
		defer step.End()
		opts.Progress = step.Update
	}
	return read(ctx, path, opts)
}

// checkOneStdin refuses to read standard input for more than one of paths.
func checkOneStdin(paths []string) error {
	if first := slices.Index(paths, "-"); first >= 0 && slices.Contains(paths[first+1:], "-") {
		return UsageErrorf(`only one file can be "-", standard input`)
	}
	return nil
}
