package setting

import "slices"

// Conflict is settings that a command refuses together.
type Conflict struct {
	Of      Commands
	With    []Given // if all of these are given, or there are none,
	Refused []Given // none of these may be
	Why     string  // may be empty
}

var (
	goalWorst = Goal.Is("worst")
	seats     = anyOf(Seats, AgentCapacity, ItemCapacity)

	// fixedMethods follow a published procedure, and search for nothing.
	fixedMethods = []Given{Method.Is("envy-dag"), Method.Is("envy-dijkstra"), Method.Is("envy-cycle"), Method.Is("round-robin"), Method.Is("matching")}
	notAuto      = append(fixedMethods, Method.Is("least-envy"))
)

var conflicts = []Conflict{
	{Of: assigning, With: anyOf(Limit), Refused: []Given{Match.Is("all"), Match.Is("most")}, Why: "a limit belongs to the mode any"},
	{Of: assigning, With: []Given{goalWorst}, Refused: []Given{Match.Is("any"), {Name: Limit}}, Why: "making no pair would always win"},
	{Of: assigning, With: anyOf(Best), Refused: anyOf(Explain), Why: "run them one at a time"},
	{Of: assigning, With: anyOf(Best), Refused: append(anyOf(RowCapacity, ColCapacity, RowMin, ColMin, RowGroups, ColGroups, Pin, Balance, From, MoveCost), goalWorst)},
	{Of: assigning, With: anyOf(Explain), Refused: append(anyOf(RowGroups, ColGroups, Balance, From, MoveCost), goalWorst)},
	{Of: assigning, With: anyOf(Explain, RowCapacity, ColCapacity), Refused: anyOf(Pin)},

	{Of: Stream, With: anyOf(RowCapacity), Refused: anyOf(ColCapacity), Why: "solve can"},
	{Of: Stream, Refused: anyOf(Forbid), Why: "give such pairs a cost of null"},
	{Of: Stream, Refused: append(anyOf(RowGroups, ColGroups, Balance), goalWorst)},

	{Of: dividing, With: anyOf(Rent), Refused: append(anyOf(Payments, Shares), seats...)},
	{Of: dividing, With: anyOf(Shares), Refused: seats},
	{Of: dividing, With: anyOf(Chores), Refused: append(anyOf(Payments, Shares, Rent), seats...)},
	{Of: dividing, With: anyOf(Pin), Refused: seats},
	{Of: dividing, With: anyOf(Payments), Refused: seats},
	{Of: dividing, With: anyOf(Rent), Refused: notAuto, Why: ownMethod},
	{Of: dividing, With: anyOf(Shares), Refused: fixedMethods, Why: ownMethod},
	{Of: dividing, With: anyOf(Chores), Refused: fixedMethods, Why: ownMethod},
	{Of: dividing, With: anyOf(Pin), Refused: fixedMethods, Why: ownMethod},
	{Of: dividing, With: anyOf(Forbid), Refused: fixedMethods, Why: ownMethod},
	{Of: dividing, With: anyOf(Seats), Refused: notAuto, Why: ownMethod},
	{Of: dividing, With: anyOf(AgentCapacity), Refused: notAuto, Why: ownMethod},
	{Of: dividing, With: anyOf(ItemCapacity), Refused: notAuto, Why: ownMethod},
}

const ownMethod = "leave the method out"

// anyOf returns the settings with any value.
func anyOf(names ...Name) (list []Given) {
	for _, name := range names {
		list = append(list, Given{Name: name})
	}
	return list
}

// FindConflict returns the first conflict among the settings that a command is given, with only those refused that are given.
func FindConflict(command Commands, given []Given) (Conflict, bool) {
	isGiven := func(wanted Given) bool {
		return slices.ContainsFunc(given, func(g Given) bool { return g.Name == wanted.Name && (wanted.Value == "" || g == wanted) })
	}
	isMissing := func(wanted Given) bool { return !isGiven(wanted) }
	for _, c := range conflicts {
		if c.Of&command != 0 && !slices.ContainsFunc(c.With, isMissing) && slices.ContainsFunc(c.Refused, isGiven) {
			c.Refused = slices.DeleteFunc(slices.Clone(c.Refused), isMissing)
			return c, true
		}
	}
	return Conflict{}, false
}
