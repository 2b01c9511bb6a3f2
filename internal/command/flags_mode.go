package command

import (
	"context"
	"encoding/json"
	"slices"

	"github.com/spf13/pflag"

	"example.com/rematch/internal/input"
	"example.com/rematch/internal/job"
)

// modeFlags say which assignment counts as the best.
type modeFlags struct {
	maximize                 bool
	match                    job.Match
	limit                    numberValue
	rowCapacity, colCapacity capacityValue
	rowMin, colMin           capacityValue
	named                    input.RuleFiles // the groups and the pairs
	goal                     job.Goal
	balance                  bool
	seed                     seedValue
}

func (f *modeFlags) register(set *pflag.FlagSet) {
	set.BoolVar(&f.maximize, "maximize", false, "seek the highest total, not the lowest")
	ChoiceFlag(set, &f.match, "match", "which pairs to make. `MODE` is one of\n"+
		"all: the whole smaller side (default)\n"+
		"most: as many pairs as possible\n"+
		"any: only pairs that beat --limit",
		job.MatchAll, job.MatchMost, job.MatchAny)
	set.Var(&f.limit, "limit", "make only pairs that cost less than `X` (with --maximize, more); implies --match any, whose default limit is 0")
	completeWith(set, "limit")
	set.Var(&f.rowCapacity, "row-capacity", "let each row take up to `C` columns: a number, or a file of name and number")
	set.Var(&f.colCapacity, "col-capacity", "let each column take up to `C` rows, likewise")

	set.Var(&f.rowMin, "row-min", "give each row at least `C` columns: a number, or a file of name and number")
	set.Var(&f.colMin, "col-min", "give each column at least `C` rows, likewise")
	set.Var((*pathValue)(&f.named.Groups[0]), "row-groups", "rows that share a capacity, from a `FILE` of group, capacity and member")
	set.Var((*pathValue)(&f.named.Groups[1]), "col-groups", "columns that share a capacity, from such a `FILE`")
	set.Var((*pathValue)(&f.named.Pin), "pin", "pairs that must be made, from a `FILE` of row and column")
	set.Var((*pathValue)(&f.named.Forbid), "forbid", "pairs that must not be made, from such a `FILE`")
	ChoiceFlag(set, &f.goal, "goal", "the `GOAL` that comes first: total (default), or worst for the best worst pair", job.GoalTotal, job.GoalWorst)
	set.BoolVar(&f.balance, "balance", false, "among the best assignments, spread the partners most evenly")
	set.Var(&f.seed, "seed", "draw lots for ties with the seed `N`; choices use 0 by default")
	completeWith(set, "seed")
	listUnder(set, sectionRules, ruleFlags...)
}

var ruleFlags = []string{"row-min", "col-min", "row-groups", "col-groups", "pin", "forbid", "goal", "balance", "seed"}

// resolve returns the flags with their defaults filled in. Those that name a file are set but empty.
func (f *modeFlags) resolve() (job.Flags, error) {
	flags := job.Flags{
		Maximize: f.maximize, Match: f.match, Limit: json.Number(f.limit), Seed: f.seed.given,
		RowCapacity: f.rowCapacity.unread(), ColCapacity: f.colCapacity.unread(),
		Rules: job.Rules{
			RowMin: f.rowMin.unread(), ColMin: f.colMin.unread(), Goal: f.goal, Balance: f.balance,
			RowGroups: unread[job.Group](f.named.Groups[0]), ColGroups: unread[job.Group](f.named.Groups[1]),
			Pin: unread[[2]int](f.named.Pin), Forbid: unread[[2]int](f.named.Forbid),
		},
	}.WithDefaults()
	if err := flags.Validate(); err != nil {
		return flags, UsageError{err}
	}
	return flags, nil
}

func unread[E any](path string) []E {
	if path == "" {
		return nil
	}
	return []E{}
}

func (f *modeFlags) files() input.RuleFiles {
	files := f.named
	files.Capacity, files.Minimum = [2]string{f.rowCapacity.path, f.colCapacity.path}, [2]string{f.rowMin.path, f.colMin.path}
	return files
}

// readRules puts the content of the files into flags, which come from resolve.
func (f *modeFlags) readRules(ctx context.Context, env Env, in *inputFlags, costs *job.Costs, flags *job.Flags) error {
	path := ""
	if slices.Contains(f.files().Paths(), "-") {
		path = "-"
	}
	notices, err := readFile(ctx, env, in, path, func(ctx context.Context, _ string, opts input.Options) ([]string, error) {
		return input.ReadRules(ctx, f.files(), costs, flags, opts)
	})
	env.Notify(notices...)
	return err
}
