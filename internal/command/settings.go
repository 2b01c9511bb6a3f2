package command

import (
	"cmp"
	"slices"

	"github.com/spf13/pflag"

	"example.com/rematch/fair"
	"example.com/rematch/internal/input"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// Settings are the values of a command's flags.
type Settings struct {
	command setting.Commands
	set     *pflag.FlagSet

	flags    job.Flags // as far as no file gives them
	division job.DivideFlags
	limits   input.Limits

	capacity, minimum           [2]capacityValue // by side
	agentCapacity, itemCapacity capacityValue
	files                       input.RuleFiles // of groups and pairs
	shares                      string
}

// binding adds the flag of a setting, whose value goes to a field.
type binding func(*pflag.FlagSet, setting.Setting)

// bindings say where the value of each setting goes.
func (s *Settings) bindings() map[setting.Name]binding {
	f, defaults := &s.flags, input.DefaultLimits()
	return map[setting.Name]binding{
		setting.Maximize:    boolean(&f.Maximize),
		setting.Match:       oneOf(&f.Match),
		setting.Limit:       value((*numberValue)(&f.Limit)),
		setting.RowCapacity: value(&s.capacity[0]),
		setting.ColCapacity: value(&s.capacity[1]),
		setting.Best:        func(set *pflag.FlagSet, s setting.Setting) { set.IntVar(&f.Best, string(s.Name), 0, s.Help) },
		setting.Explain:     boolean(&f.Explain),

		setting.RowMin:    value(&s.minimum[0]),
		setting.ColMin:    value(&s.minimum[1]),
		setting.RowGroups: value((*pathValue)(&s.files.Groups[0])),
		setting.ColGroups: value((*pathValue)(&s.files.Groups[1])),
		setting.Pin:       value((*pathValue)(&s.files.Pin)),
		setting.Forbid:    value((*pathValue)(&s.files.Forbid)),
		setting.Goal:      oneOf(&f.Goal),
		setting.Balance:   boolean(&f.Balance),
		setting.From:      value((*pathValue)(&s.files.From)),
		setting.MoveCost:  value((*numberValue)(&f.MoveCost)),
		setting.Seed:      value(seedValue{&f.Seed}),

		setting.Method:        oneOf(&s.division.Method),
		setting.Payments:      boolean(&s.division.Payments),
		setting.Rent:          value(rentValue{&s.division.Rent}),
		setting.Shares:        value((*pathValue)(&s.shares)),
		setting.Chores:        boolean(&s.division.Chores),
		setting.Seats:         boolean(&s.division.Seats),
		setting.AgentCapacity: value(&s.agentCapacity),
		setting.ItemCapacity:  value(&s.itemCapacity),
		setting.Transpose:     boolean(&f.Transpose),

		setting.RankCosts: text(&f.RankCosts),
		setting.Unranked:  value((*numberValue)(&f.Unranked)),
		setting.Metric:    oneOf(&f.Metric),
		setting.Within:    value((*numberValue)(&f.Within)),

		setting.Layout:        oneOf(&f.Layout),
		setting.Labels:        oneOf(&f.Labels),
		setting.NameColumn:    value((*listValue)(&f.NameColumn)),
		setting.IgnoreColumns: value((*listValue)(&f.IgnoreColumns)),
		setting.EdgeColumns:   value((*listValue)(&f.EdgeColumns)),
		setting.Words:         value((*listValue)(&f.Words)),
		setting.Sheet:         text(&f.Sheet),
		setting.Decimal:       text(&f.Decimal),
		setting.Encoding:      text(&f.Encoding),

		setting.MaxCells:    limit(&s.limits.Cells, defaults.Cells),
		setting.MaxLine:     limit(&s.limits.Line, defaults.Line),
		setting.MaxDepth:    limit(&s.limits.Depth, defaults.Depth),
		setting.MaxUnpacked: limit(&s.limits.Unpacked, defaults.Unpacked),
	}
}

func boolean(field *bool) binding {
	return func(set *pflag.FlagSet, s setting.Setting) { set.BoolVar(field, string(s.Name), false, s.Help) }
}

func text(field *string) binding {
	return func(set *pflag.FlagSet, s setting.Setting) { set.StringVar(field, string(s.Name), "", s.Help) }
}

func limit(field *int64, usual int64) binding {
	return func(set *pflag.FlagSet, s setting.Setting) { set.Int64Var(field, string(s.Name), usual, s.Help) }
}

func value(field pflag.Value) binding {
	return func(set *pflag.FlagSet, s setting.Setting) { set.Var(field, string(s.Name), s.Help) }
}

func oneOf[S ~string](field *S) binding {
	return func(set *pflag.FlagSet, s setting.Setting) {
		set.Var(choice[S]{field, s.Values}, string(s.Name), s.Help)
	}
}

// RegisterFor adds a command's flags to set. Call it first.
func (s *Settings) RegisterFor(command setting.Commands, set *pflag.FlagSet) {
	s.command, s.set, s.division.Method = command, set, fair.Auto
	bindings := s.bindings()
	for _, listed := range setting.All {
		if (listed.Of|listed.Hidden)&command == 0 {
			continue
		}
		bindings[listed.Name](set, listed)
		flag := set.Lookup(string(listed.Name))
		flag.Hidden = listed.Hidden&command != 0
		flag.Annotations = map[string][]string{}
		if listed.Section != setting.Division || command != setting.Divide { // to divide, those are the main flags
			flag.Annotations[sectionAnnotation] = []string{string(listed.Section)}
		}
		if !listed.TakesFile && flag.NoOptDefVal == "" {
			flag.Annotations[completionAnnotation] = slices.Concat(listed.Values, listed.Suggestions)
		}
	}
}

// IsGiven reports whether a flag was given, be it with its default value.
func (s *Settings) IsGiven(name setting.Name) bool { return s.set.Changed(string(name)) }

// ForgetEarlier keeps the file of an earlier result from being read.
func (s *Settings) ForgetEarlier() { s.files.From = "" }

// Named returns the files that the flags name. A flag that names none has the empty name.
func (s *Settings) Named() []string {
	return append(s.ruleFiles().Paths(), s.shares, s.agentCapacity.path, s.itemCapacity.path)
}

func (s *Settings) ruleFiles() input.RuleFiles {
	files := s.files
	for side := range files.Capacity {
		files.Capacity[side], files.Minimum[side] = s.capacity[side].path, s.minimum[side].path
	}
	return files
}

// Flags returns those of an assignment with their defaults filled in, or refuses what is wrong with them
// before any file is read. A rule that comes from a file is set but empty.
func (s *Settings) Flags() (job.Flags, error) {
	flags := s.flags
	for side := range s.capacity {
		flags.SetCounts(side, s.capacity[side].unread(), s.minimum[side].unread())
	}
	flags.RowGroups, flags.ColGroups = unread[job.Group](s.files.Groups[0]), unread[job.Group](s.files.Groups[1])
	flags.Pin, flags.Forbid = unread[[2]int](s.files.Pin), unread[[2]int](s.files.Forbid)
	flags.From = unread[[2]string](s.files.From)
	if s.IsGiven(setting.Best) && flags.Best == 0 {
		flags.Best = -1 // to a job, 0 means that it was not given
	}
	flags = flags.WithDefaults()
	return flags, asUsage(cmp.Or(flags.Validate(s.command), s.options(flags.Reading).Validate()))
}

func unread[E any](path string) []E {
	if path == "" {
		return nil
	}
	return []E{}
}

// divideFlags returns those of a division, as far as they are known before any file is read.
func (s *Settings) divideFlags() job.DivideFlags {
	flags := s.division
	flags.Seed, flags.Reading = s.flags.Seed, s.flags.Reading
	flags.AgentCapacity, flags.ItemCapacity = s.agentCapacity.unread(), s.itemCapacity.unread()
	flags.Pin, flags.Forbid = unread[[2]int](s.files.Pin), unread[[2]int](s.files.Forbid)
	if s.shares != "" {
		flags.Shares = map[string]float64{}
	}
	return flags
}

func asUsage(err error) error {
	if err == nil {
		return nil
	}
	return message.Usagef("%w", err)
}
