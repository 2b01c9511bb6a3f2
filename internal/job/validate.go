package job

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// Given lists the mode, the rules and the goals that f sets.
func (f Flags) Given() []setting.Given {
	return those(map[setting.Given]bool{
		{Name: setting.Maximize}:          f.Maximize,
		setting.Match.Is(string(f.Match)): f.Match != "",
		{Name: setting.Limit}:             f.Limit != "",
		{Name: setting.RowCapacity}:       f.RowCapacity != nil,
		{Name: setting.ColCapacity}:       f.ColCapacity != nil,
		{Name: setting.Best}:              f.Best != 0,
		{Name: setting.Explain}:           f.Explain,
		{Name: setting.RowMin}:            f.RowMin != nil,
		{Name: setting.ColMin}:            f.ColMin != nil,
		{Name: setting.RowGroups}:         f.RowGroups != nil,
		{Name: setting.ColGroups}:         f.ColGroups != nil,
		{Name: setting.Pin}:               f.Pin != nil,
		{Name: setting.Forbid}:            f.Forbid != nil,
		setting.Goal.Is(string(f.Goal)):   f.Goal != "",
		{Name: setting.Balance}:           f.Balance,
		{Name: setting.From}:              f.From != nil,
		{Name: setting.MoveCost}:          f.MoveCost != "",
		{Name: setting.Seed}:              f.Seed != nil,
	})
}

// those returns the settings that are set, by name.
func those(isSet map[setting.Given]bool) []setting.Given {
	maps.DeleteFunc(isSet, func(_ setting.Given, isSet bool) bool { return !isSet })
	return slices.SortedFunc(maps.Keys(isSet), func(a, b setting.Given) int { return cmp.Compare(a.Name, b.Name) })
}

// Validate refuses flags that make no sense, or that a command does not take together.
func (f Flags) Validate(command setting.Commands) error {
	if f.Best < 0 {
		return message.Errorf("%s must be 1 or more", setting.Best)
	}
	if cost, err := f.MoveCost.Float64(); f.MoveCost != "" && (err != nil || cost < 0 || cost > LargestFinite/4) {
		return message.Errorf("%s must be a number from 0 up, not %s", setting.MoveCost, f.MoveCost)
	}
	if command == setting.Solve && f.MoveCost != "" && f.From == nil && f.Best == 0 && !f.Explain {
		return message.Errorf("%s counts the moves from an earlier result", setting.MoveCost).Advise("give that with %s", setting.From)
	}
	return cmp.Or(checkValue(setting.Match, string(f.Match)), checkValue(setting.Goal, string(f.Goal)), checkTogether(command, f.Given()))
}

// checkValue refuses a word that a setting does not take. The empty one leaves the setting open.
func checkValue(name setting.Name, value string) error {
	s, _ := setting.Find(name)
	return checkAmong(name, value, s.Values...)
}

func checkAmong(name setting.Name, value string, values ...string) error {
	if value == "" || slices.Contains(values, value) {
		return nil
	}
	if last := len(values) - 1; last < 3 {
		return message.Errorf("%s must be %s or %s, not %q", name, strings.Join(values[:last], ", "), values[last], value)
	}
	return message.Errorf("%s %q is not one of %q", name, value, values)
}

func checkTogether(command setting.Commands, given []setting.Given) error {
	conflict, found := setting.FindConflict(command, given)
	if !found {
		return nil
	}
	var refusal *message.Message
	switch with, refused := conflict.With, message.Join(conflict.Refused, " or "); {
	case len(with) == 0:
		refusal = message.Errorf("%s cannot be combined with %w", message.Stream, refused)
	case conflict.Of == setting.Stream:
		refusal = message.Errorf("%s cannot combine %s with %w", message.Stream, with[0], refused)
	case len(with) == 1:
		refusal = message.Errorf("%s cannot be combined with %w", with[0], refused)
	default:
		refusal = message.Errorf("%s with %w cannot be combined with %w", with[0], message.Join(with[1:], " and "), refused)
	}
	if conflict.Why != "" {
		refusal.Advise("%s", conflict.Why)
	}
	return refusal
}
