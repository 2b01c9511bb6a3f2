package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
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
	advised := &advisedError{cause: refused.error}
	var obstacle error
	for _, w := range refused.ways {
		if slices.Contains(settled, w.when) {
			continue
		}
		flags, err := a.try(w, opts)
		if obstacle = cmp.Or(obstacle, err); err == nil {
			settled = append(settled, w.when)
			advised.ways = append(advised.ways, Way{w.when, changedFlags(flags, opts.Reading)})
		}
	}
	if advised.ways == nil && refused.isDoubt && obstacle != nil && !errors.Is(obstacle, errNoWay) {
		return obstacle
	}
	return advised
}

// Way is flags that have been seen to read a table, with the case in which they are the right ones.
type Way struct {
	When  string      `json:"when"`
	Flags [][2]string `json:"flags"` // name and value
}

type advisedError struct {
	cause error
	ways  []Way
}

func (e *advisedError) Unwrap() error { return e.cause }

func (e *advisedError) Error() string {
	var text strings.Builder
	text.WriteString(e.cause.Error())
	for _, w := range e.ways {
		fmt.Fprintf(&text, "; if %s, use", w.When)
		for _, flag := range w.Flags {
			fmt.Fprintf(&text, " --%s %s", flag[0], output.ShellWord(flag[1]))
		}
	}
	return text.String()
}

var errNoWay = errors.New("the flags are not worth trying")

// try returns all the flags with which a way reads the rows.
func (a *adviser) try(w way, opts Options) (job.Reading, error) {
	flags := w.flags.Or(opts.Reading)
	use, err := opts.Use.WithWords(flags.Words)
	if a.trials--; a.trials < 0 || flags == opts.Reading || cmp.Or(err, flags.Validate()) != nil || !isPrintable(flags.Words) {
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
func changedFlags(flags, given job.Reading) (changed [][2]string) {
	for _, flag := range [][3]string{
		{"layout", flags.Layout, given.Layout},
		{"labels", flags.Labels, given.Labels},
		{"name-column", flags.NameColumn, given.NameColumn},
		{"edge-columns", flags.EdgeColumns, given.EdgeColumns},
		{"ignore-columns", flags.IgnoreColumns, given.IgnoreColumns},
		{"words", flags.Words, given.Words},
		{"decimal", flags.Decimal, given.Decimal},
	} {
		if flag[1] != flag[2] {
			changed = append(changed, [2]string{flag[0], flag[1]})
		}
	}
	return changed
}

func isPrintable(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsGraphic(r) || r == unicode.ReplacementChar })
}
