package division

import (
	"fmt"
	"math"
	"slices"

	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/setting"
)

// asWorth returns the values as package fair takes them: burdens as negative values, and percentages
// of a rent as money. It leaves the caller's as they are.
func asWorth(values *job.Values, terms job.Terms) (*job.Values, error) {
	converted, whole := *values, wholeRent(values, terms)
	switch {
	case terms.Chores:
		for agent, row := range values.Worth {
			if item := slices.IndexFunc(row, func(burden float64) bool { return burden < 0 }); item >= 0 {
				return nil, message.Errorf("agent %q, item %q: the burden %s is negative", values.Agents[agent], values.Items[item], readable(row[item])).
					Advise("write burdens as 0 or more, or leave out %s if a negative number is a chore", setting.Chores)
			}
		}
		converted.Worth = mapped(values.Worth, func(burden float64) float64 { return 0 - burden })
		fillInCannot(&converted)
	case whole > 0:
		converted.Worth = mapped(values.Worth, func(part float64) float64 { return toCents(part * *terms.Rent / whole) })
	}
	return &converted, nil
}

// wholeRent returns the number that stands for all of the rent, if the values are parts of it, and else 0.
// A workbook holds 40% as 0.4, which shows only in that everyone's values add up to 1.
func wholeRent(values *job.Values, terms job.Terms) float64 {
	const (
		rounding  = 0.011 // three times 33% is a whole
		leastRent = 10    // below that, values that add up to 1 may be money
	)
	if terms.Rent == nil {
		return 0
	}
	if values.InPercent {
		return 100
	}
	wholes := 0
	for _, row := range values.Worth {
		sum := 0.0
		for _, value := range row {
			sum += value
		}
		if math.Abs(sum-1) <= rounding {
			wholes++
		} else if sum != 0 {
			return 0
		}
	}
	if wholes == 0 || *terms.Rent < leastRent {
		return 0
	}
	return 1
}

func mapped(table [][]float64, f func(float64) float64) [][]float64 {
	result := make([][]float64, len(table))
	for agent, row := range table {
		result[agent] = make([]float64, len(row))
		for item, x := range row {
			result[agent][item] = f(x)
		}
	}
	return result
}

// fillInCannot gives a chore that somebody cannot do the largest burden that anyone names for it. They
// need one to judge the chores of others: with 0, they would envy whoever does it in their place.
func fillInCannot(v *job.Values) {
	worst := make([]float64, len(v.Items))
	for _, row := range v.Worth {
		for item, worth := range row {
			worst[item] = min(worst[item], worth)
		}
	}
	for _, pair := range v.Cannot {
		v.Worth[pair[0]][pair[1]] = worst[pair[1]]
	}
}

// namesInNotice is how many names a notice or an error lists before it counts the rest.
const namesInNotice = 10

// Notices points out values that are allowed, but are probably not what somebody meant.
func Notices(values *job.Values, flags job.DivideFlags) (notices message.Notices) {
	terms := flags.Terms
	switch {
	case wholeRent(values, terms) > 0:
		notices = append(notices, message.Errorf("the values are read as parts of the rent, so 50%% is %s", money(*terms.Rent/2)))
	case values.InPercent:
		notices = append(notices, message.Errorf("percentages are read without their sign, so 50%% is 50"))
	}
	if len(values.Blank) > 0 {
		first := values.Blank[0]
		notices = append(notices, message.Errorf("a blank counts as no burden, which makes that chore likely to go to that person; %s has %s, the first for %q and %q",
			message.Input, output.Count(len(values.Blank), "blank"), values.Agents[first[0]], values.Items[first[1]]).
			Advise("write a number, or x for a chore that they cannot do"))
	}
	if terms.Chores || len(values.Items) == 0 {
		return notices
	}
	var silent []string
	for agent, row := range values.Worth {
		if slices.Min(row) == 0 && slices.Max(row) == 0 && values.Bonuses[agent] == nil {
			silent = append(silent, values.Agents[agent])
		}
	}
	if silent != nil {
		notices = append(notices, message.Errorf("every value is blank or 0 for %s, so %s", output.List(silent, namesInNotice), effectOfNoValues(flags)).
			Advise("fill in their values, or leave them out"))
	}
	if far := farFromRent(values, terms); far != nil {
		notices = append(notices, message.Errorf("the values of the rooms add up to far more or less than the rent of %s for %s", money(*terms.Rent), output.List(far, namesInNotice)).
			Advise("each value should be what that person would pay for that room, in the same money and for the same period as the rent, or a part of it with a %% sign"))
	}
	return notices
}

func effectOfNoValues(flags job.DivideFlags) string {
	switch {
	case flags.Rent != nil:
		return "they count as wanting only the lowest rent, which can change what everyone pays"
	case flags.Payments:
		return "they count as wanting only money, which can change what everyone pays or receives"
	}
	return "any outcome counts as fair to them"
}

// farFromRent lists the agents to whom no set of as many rooms as are needed is worth about the rent, each with the nearest sum.
func farFromRent(values *job.Values, terms job.Terms) (far []string) {
	const leeway = 0.2 // of the rent: more than honest opinions differ by, and less than a missing room or a wrong unit
	needed := len(values.Agents)
	if terms.Rent == nil || *terms.Rent <= 0 || needed > len(values.Items) {
		return nil
	}
	values, _ = asWorth(values, terms) // only burdens can be refused
	for agent, row := range values.Worth {
		sorted, rent := slices.Sorted(slices.Values(row)), *terms.Rent
		least, most := sumInCents(sorted[:needed]), sumInCents(sorted[len(sorted)-needed:])
		if nearest := min(max(rent, least), most); nearest < (1-leeway)*rent || nearest > (1+leeway)*rent {
			far = append(far, fmt.Sprintf("%s (%s)", values.Agents[agent], money(nearest)))
		}
	}
	return far
}
