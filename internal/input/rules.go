package input

import (
	"cmp"
	"context"

	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/setting"
)

// RuleFiles are the paths of the files that flags name, by side where there are two. Any may be empty.
type RuleFiles struct {
	Capacity, Minimum, Groups [2]string
	Pin, Forbid, From         string
}

// Paths lists them all.
func (f RuleFiles) Paths() []string {
	return []string{f.Capacity[0], f.Capacity[1], f.Minimum[0], f.Minimum[1], f.Groups[0], f.Groups[1], f.Pin, f.Forbid, f.From}
}

// ReadRules puts the content of the files into a problem. With choices, it adds the
// options that only a file of capacities or minimums names.
func ReadRules(ctx context.Context, files RuleFiles, p *job.Problem, opts Options) (notices message.Notices, err error) {
	opts = opts.forList()
	r, flags := &ruleReader{ctx: ctx, opts: opts, problem: p}, &p.Flags
	for side := range 2 {
		if err := r.readCounts(side, files); err != nil {
			return nil, err
		}
	}
	for side, groups := range [...]*[]job.Group{&flags.RowGroups, &flags.ColGroups} {
		err = cmp.Or(err, r.read(flags.Sides()[side].GroupsSetting, files.Groups[side], func(file *reader) (err error) {
			*groups, err = file.readGroups(r.members(side), side == 1 && p.Choices != nil)
			return err
		}))
	}
	for k, pairs := range [...]*[][2]int{&flags.Pin, &flags.Forbid} {
		err = cmp.Or(err, r.read([...]setting.Name{setting.Pin, setting.Forbid}[k], [...]string{files.Pin, files.Forbid}[k], func(file *reader) (err error) {
			*pairs, err = file.readPairs(r.members(0), r.members(1))
			return err
		}))
	}
	err = cmp.Or(err, r.read(setting.From, files.From, func(file *reader) error { return file.readEarlier(p) }))
	return r.notices, err
}

type ruleReader struct {
	ctx     context.Context
	opts    Options
	problem *job.Problem
	notices message.Notices
}

// members is one side of the problem, as a file of rules refers to it.
type members struct {
	noun  string
	names []string
	*names.Index
	byLooseForm map[string]string // made when first needed
	bySpelling  map[string]int    // likewise
}

func newMembers(noun string, list []string) *members {
	return &members{noun: noun, names: list, Index: names.NewIndex(list)}
}

func (m *members) has(name string) bool {
	_, found := m.Find(name)
	return found
}

// checkNew refuses a new name that is probably a member's.
func (m *members) checkNew(name string, at source.Place) error {
	if m.byLooseForm == nil {
		m.byLooseForm = map[string]string{}
		for _, known := range m.names {
			m.byLooseForm[names.Loose(known)] = known
		}
	}
	if known, found := m.byLooseForm[names.Loose(name)]; found {
		return at.Errorf("%s looks like the %s %s; write both alike, or further apart if they are two", source.Quote(name), m.noun, source.Quote(known))
	}
	return nil
}

// add makes a member of a name that is none.
func (m *members) add(name string, at source.Place) error {
	if err := m.checkNew(name, at); err != nil {
		return err
	}
	m.Add(name, len(m.names))
	m.names = append(m.names, names.Key(name))
	m.byLooseForm[names.Loose(name)] = name
	return nil
}

func (r *ruleReader) members(side int) *members {
	return newMembers(r.problem.Flags.Sides()[side].Noun, r.problem.Side(side).Names)
}

func (r *ruleReader) read(name setting.Name, path string, work func(*reader) error) error {
	if path == "" {
		return nil
	}
	notices, err := read(r.ctx, path, r.opts, work)
	if err != nil {
		return message.Errorf("%s: %w", name, err)
	}
	r.notices = append(r.notices, notices...)
	return nil
}

// readCounts reads one side's capacities and minimums. Either file may hold both,
// and then stands in for the flag that is not given.
func (r *ruleReader) readCounts(side int, files RuleFiles) error {
	if files.Capacity[side]+files.Minimum[side] == "" {
		return nil
	}
	p, flags := r.problem, r.problem.Flags.Sides()[side]
	members, mayGrow := r.members(side), side == 1 && p.Choices != nil
	known := len(members.names)
	var most, fewest []int
	isOneFile := files.Capacity[side] == files.Minimum[side]
	err := r.read(flags.CapacitySetting, files.Capacity[side], func(file *reader) error {
		found, err := file.readCounts(members, countsWanted{capacities: true, minimums: flags.Minimum == nil || isOneFile, mayGrow: mayGrow})
		most, fewest = found.capacities, found.minimums
		if mayGrow || job.NounOf(p.Side(side).Heading) == (job.Noun{}) {
			p.Side(side).Noun = job.NounOf(found.heading)
		}
		return err
	})
	if err != nil {
		return err
	}
	if isOneFile && fewest != nil {
		files.Minimum[side] = "" // it has given both
	}
	err = r.read(flags.MinimumSetting, files.Minimum[side], func(file *reader) error {
		found, err := file.readCounts(members, countsWanted{capacities: flags.Capacity == nil, minimums: true, isOfMinimums: true, mayGrow: mayGrow})
		fewest = found.minimums
		if most == nil {
			most = found.capacities
		}
		return err
	})
	if err != nil {
		return err
	}
	if most != nil {
		flags.Capacity = &job.Capacity{All: 1, Each: padded(most, len(members.names), 1)}
	}
	if fewest != nil {
		flags.Minimum = &job.Capacity{Each: padded(fewest, len(members.names), 0)}
	}
	p.Flags.SetCounts(side, flags.Capacity, flags.Minimum)
	if !mayGrow {
		return nil
	}
	p.Flags.MoreOptions = append(p.Flags.MoreOptions, members.names[known:]...)
	if p.Choices.Unranked != "" {
		if err := r.opts.Limits.WithDefaults().CheckTable(len(p.Rows.Names), len(members.names)); err != nil {
			return err
		}
	}
	return p.AddOptions(members.names[known:])
}
