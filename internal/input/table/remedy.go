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

// A reader that cannot go on returns a refusal: the cause, and remedies that might help. They are only guesses, so
// the adviser tries each by reading the sample again with its flags. One that works becomes a message.Remedy, and
// the others are never shown. If a remedy settles some columns and the table is then refused for others, the flags
// of both remedies are tried together.

// refusal is an error that flags may get round.
type refusal struct {
	error
	remedies []remedy
	// isAmbiguity says that the file has no fault so far. If every remedy fails, the fault is what stops them.
	isAmbiguity bool
}

func (r *refusal) Unwrap() error { return r.error }

// remedy is flags that read a table, with the case in which they are the right ones.
// Of several for one case, the first that works is offered.
type remedy struct {
	when  string
	flags job.Reading
}

func refuse(cause error, remedies ...remedy) error { return &refusal{error: cause, remedies: remedies} }

// refuseAmbiguous is refuse for a table that has no fault, but more than one reading.
func refuseAmbiguous(cause error, remedies ...remedy) error {
	return &refusal{error: cause, remedies: remedies, isAmbiguity: true}
}

func withLabels(when, labels string) remedy { return remedy{when, job.Reading{Labels: labels}} }

func asMatrix(when string) remedy { return remedy{when, job.Reading{Layout: "matrix"}} }

func (r *reader) ignoring(when string, columns ...*column) remedy {
	return remedy{when, job.Reading{IgnoreColumns: extend(r.IgnoreColumns, r.formatColumns(columns...))}}
}

func extend(list, more string) string {
	if list == "" || more == "" {
		return list + more
	}
	return list + "," + more
}

// picksColumns reports whether the remedy settles some columns only, so that others may need more flags.
func (r remedy) picksColumns() bool {
	return r.flags.NameColumn+r.flags.IgnoreColumns+r.flags.Words != ""
}

// adviser tries remedies on the rows that have been seen.
type adviser struct {
	limits  source.Limits
	scanner *rowScanner
	trials  int // left
}

func newAdviser(file *source.File, scanner *rowScanner) *adviser {
	const mostTrials = 40
	return &adviser{limits: file.Limits, scanner: scanner, trials: mostTrials}
}

// advise returns the refusal's cause with the remedies that work.
func (a *adviser) advise(refused *refusal, opts Options) error {
	var offered []string
	advised := message.Of(refused.error)
	var firstErr error
	for _, candidate := range refused.remedies {
		if slices.Contains(offered, candidate.when) {
			continue
		}
		flags, err := a.try(candidate, opts)
		if err != nil {
			firstErr = cmp.Or(firstErr, err)
			continue
		}
		offered = append(offered, candidate.when)
		advised.If(candidate.when, changedFlags(flags, opts.Reading)...)
	}
	if offered == nil && refused.isAmbiguity && firstErr != nil && !errors.Is(firstErr, errNoRemedy) {
		return firstErr
	}
	return advised
}

var errNoRemedy = errors.New("the flags are not worth trying")

// try returns all the flags with which a remedy reads the rows.
func (a *adviser) try(candidate remedy, opts Options) (job.Reading, error) {
	a.trials--
	flags := candidate.flags.Or(opts.Reading)
	use, err := opts.Use.WithWords(flags.Words)
	if a.trials < 0 || flags == opts.Reading || cmp.Or(err, flags.Validate()) != nil || !isPrintable(flags.Words) {
		return flags, errNoRemedy
	}
	opts.Reading, opts.Use = flags, use
	g, err := read(&source.File{Limits: a.limits}, a.scanner.replay(), opts)
	if err == nil && g.Ranked && (opts.NoChoices || flags.Words != "") {
		return flags, errNoRemedy
	}
	if next, ok := errors.AsType[*refusal](err); ok && candidate.picksColumns() {
		for _, further := range next.remedies {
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
