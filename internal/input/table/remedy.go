package table

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode"

	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// refusal is an error that flags may get round. No flag is named to the user before
// it has read the sample.
type refusal struct {
	error
	ways []way
	// isDoubt says that the file has no fault so far. If every way fails, the fault is what stops them.
	isDoubt bool
}

func (r *refusal) Unwrap() error { return r.error }

// way is flags that read a table, with the case in which they are the right ones.
// Of several for one case, the first that works is offered.
type way struct {
	when  string
	flags job.Reading
}

func refuse(cause error, ways ...way) error { return &refusal{error: cause, ways: ways} }

func doubt(cause error, ways ...way) error { return &refusal{error: cause, ways: ways, isDoubt: true} }

func withLabels(when, labels string) way { return way{when, job.Reading{Labels: labels}} }

func asMatrix(when string) way { return way{when, job.Reading{Layout: "matrix"}} }

func (r *reader) ignoring(when string, columns ...*column) way {
	return way{when, job.Reading{IgnoreColumns: extend(r.IgnoreColumns, r.listed(columns...))}}
}

func extend(list, more string) string {
	if list == "" || more == "" {
		return list + more
	}
	return list + "," + more
}

// picksColumns reports whether the way settles some columns only, so that others may need more flags.
func (w way) picksColumns() bool { return w.flags.NameColumn+w.flags.IgnoreColumns+w.flags.Words != "" }

// adviser tries ways on the rows that have been seen.
type adviser struct {
	limits source.Limits
	feed   *feed
	trials int // left
}

func newAdviser(file *source.File, feed *feed) *adviser {
	const mostTrials = 40
	return &adviser{limits: file.Limits, feed: feed, trials: mostTrials}
}

// advise returns the refusal's cause with the ways that work.
func (a *adviser) advise(refused *refusal, opts Options) error {
	var settled []string
	advised := message.Of(refused.error)
	var obstacle error
	for _, w := range refused.ways {
		if slices.Contains(settled, w.when) {
			continue
		}
		flags, err := a.try(w, opts)
		if err != nil {
			obstacle = cmp.Or(obstacle, err)
			continue
		}
		settled = append(settled, w.when)
		advised.If(w.when, changedFlags(flags, opts.Reading)...)
	}
	if settled == nil && refused.isDoubt && obstacle != nil && !errors.Is(obstacle, errNoWay) {
		return obstacle
	}
	return advised
}

var errNoWay = errors.New("the flags are not worth trying")

// try returns all the flags with which a way reads the rows.
func (a *adviser) try(w way, opts Options) (job.Reading, error) {
	a.trials--
	flags := w.flags.Or(opts.Reading)
	use, err := opts.Use.WithWords(flags.Words)
	if a.trials < 0 || flags == opts.Reading || cmp.Or(err, flags.Validate()) != nil || !isPrintable(flags.Words) {
		return flags, errNoWay
	}
	opts.Reading, opts.Use = flags, use
	g, err := read(&source.File{Limits: a.limits}, a.feed.again(), opts)
	if err == nil && g.Ranked && (opts.NoChoices || flags.Words != "") {
		return flags, errNoWay
	}
	if next, ok := errors.AsType[*refusal](err); ok && w.picksColumns() {
		for _, further := range next.ways {
			if !further.picksColumns() {
				continue
			}
			if all, err := a.try(further, opts); err == nil {
				return all, nil
			}
		}
	}
	return flags, err
}

// changedFlags returns those that differ from the ones given.
func changedFlags(flags, given job.Reading) (changed []setting.Given) {
	add := func(name setting.Name, value, before string) {
		if value != before {
			changed = append(changed, name.Is(value))
		}
	}
	add(setting.Layout, flags.Layout, given.Layout)
	add(setting.Labels, flags.Labels, given.Labels)
	add(setting.NameColumn, flags.NameColumn, given.NameColumn)
	add(setting.EdgeColumns, flags.EdgeColumns, given.EdgeColumns)
	add(setting.IgnoreColumns, flags.IgnoreColumns, given.IgnoreColumns)
	add(setting.Words, flags.Words, given.Words)
	add(setting.Decimal, flags.Decimal, given.Decimal)
	return changed
}

func isPrintable(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsGraphic(r) || r == unicode.ReplacementChar })
}
