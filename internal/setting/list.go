package setting

// The names of the settings.
const (
	Maximize    Name = "maximize"
	Match       Name = "match"
	Limit       Name = "limit"
	RowCapacity Name = "row-capacity"
	ColCapacity Name = "col-capacity"
	Best        Name = "best"
	Explain     Name = "explain"

	RowMin    Name = "row-min"
	ColMin    Name = "col-min"
	RowGroups Name = "row-groups"
	ColGroups Name = "col-groups"
	Pin       Name = "pin"
	Forbid    Name = "forbid"
	Goal      Name = "goal"
	Balance   Name = "balance"
	Seed      Name = "seed"
	From      Name = "from"
	MoveCost  Name = "move-cost"

	Method        Name = "method"
	Payments      Name = "payments"
	Rent          Name = "rent"
	Shares        Name = "shares"
	Chores        Name = "chores"
	Seats         Name = "seats"
	AgentCapacity Name = "agent-capacity"
	ItemCapacity  Name = "item-capacity"
	Transpose     Name = "transpose"

	RankCosts Name = "rank-costs"
	Unranked  Name = "unranked"
	Metric    Name = "metric"
	Within    Name = "within"

	Layout        Name = "layout"
	Labels        Name = "labels"
	NameColumn    Name = "name-column"
	IgnoreColumns Name = "ignore-columns"
	EdgeColumns   Name = "edge-columns"
	Words         Name = "words"
	Sheet         Name = "sheet"
	Decimal       Name = "decimal"
	Encoding      Name = "encoding"

	MaxCells    Name = "max-cells"
	MaxLine     Name = "max-line"
	MaxDepth    Name = "max-depth"
	MaxUnpacked Name = "max-unpacked"
)

const (
	assigning = Solve | Stream | Verify
	dividing  = Divide | Verify
	every     = assigning | dividing
)

// All is every setting. A name comes twice where it means something else to another command.
var All = []Setting{
	{Name: Maximize, Of: assigning, Section: Main, Help: "seek the highest total, not the lowest"},
	{
		Name: Match, Of: assigning, Section: Main, Values: []string{"all", "most", "any"},
		Help: "which pairs to make. `MODE` is one of\n" +
			"all: the whole smaller side (default)\n" +
			"most: as many pairs as possible\n" +
			"any: only pairs that beat --limit",
	},
	{
		Name: Limit, Of: assigning, Section: Main,
		Help: "make only pairs that cost less than `X` (with --maximize, more); implies --match any, whose default limit is 0",
	},
	{
		Name: RowCapacity, Of: assigning, Section: Main, TakesFile: true,
		Help: "let each row take up to `C` columns: a number, or a file of name and number",
	},
	{Name: ColCapacity, Of: assigning, Section: Main, TakesFile: true, Help: "let each column take up to `C` rows, likewise"},
	{Name: Best, Of: Solve, Section: Main, Help: "list the `K` best distinct assignments, in order"},
	{Name: Explain, Of: Solve, Section: Main, Help: "give each pair's regret: how much worse the best total is without it"},

	{
		Name: RowMin, Of: assigning, Section: Rules, TakesFile: true,
		Help: "give each row at least `C` columns: a number, or a file of name and number",
	},
	{Name: ColMin, Of: assigning, Section: Rules, TakesFile: true, Help: "give each column at least `C` rows, likewise"},
	{
		Name: RowGroups, Of: Solve | Verify, Hidden: Stream, Section: Rules, TakesFile: true,
		Help: "rows that share a capacity, from a `FILE` of group, capacity and member",
	},
	{
		Name: ColGroups, Of: Solve | Verify, Hidden: Stream, Section: Rules, TakesFile: true,
		Help: "columns that share a capacity, from such a `FILE`",
	},
	{Name: Pin, Of: assigning, Section: Rules, TakesFile: true, Help: "pairs that must be made, from a `FILE` of row and column"},
	{
		Name: Forbid, Of: Solve | Verify, Hidden: Stream, Section: Rules, TakesFile: true,
		Help: "pairs that must not be made, from such a `FILE`",
	},
	{
		Name: Goal, Of: Solve | Verify, Hidden: Stream, Section: Rules, Values: []string{"total", "worst"},
		Help: "the `GOAL` that comes first: total (default), or worst for the best worst pair",
	},
	{Name: Balance, Of: Solve | Verify, Hidden: Stream, Section: Rules, Help: "among the best assignments, spread the partners most evenly"},
	{Name: Seed, Of: Solve | Stream, Hidden: Verify, Section: Rules, Help: "draw lots for ties with the seed `N`; choices use 0 by default"},
	{
		Name: From, Of: assigning, Section: Rules, TakesFile: true,
		Help: "an earlier result in `FILE`: among the best assignments, move as few as possible from it",
	},
	{Name: MoveCost, Of: assigning, Section: Rules, Help: "count each move as `C` against the total, so that it must gain more than that"},

	{
		Name: Method, Of: Divide, Section: Main, Values: []string{"auto", "envy-dag", "envy-dijkstra", "envy-cycle", "round-robin", "matching", "least-envy"},
		Help: "`METHOD` of dividing, as listed above",
	},
	{Name: Payments, Of: Divide, Section: Main, Help: "even the division out with money, and say who pays whom"},
	{
		Name: Seed, Of: Divide, Section: Main,
		Help: "draw lots for ties with the seed `N`; auto and least-envy use 0 by default, and other methods the order of FILE",
	},
	{Name: Pin, Of: Divide, Section: Main, TakesFile: true, Help: "who must get what, from a `FILE` of agent and item"},
	{Name: Forbid, Of: Divide, Section: Main, TakesFile: true, Help: "who must not get what, from such a `FILE`"},
	{Name: Chores, Of: dividing, Section: Division, Help: "the numbers are burdens, and x is a chore that this agent cannot do"},
	{Name: Rent, Of: dividing, Section: Division, Help: "give each agent one room, and split the rent `TOTAL` so that nobody is envious"},
	{
		Name: Shares, Of: dividing, Section: Division, TakesFile: true,
		Help: "unequal claims, from a `FILE` of name and share, such as 2, 1/3 or 25%",
	},
	{Name: Seats, Of: dividing, Section: Division, Help: "apply the capacities and conflicts in a JSON file of values"},
	{
		Name: AgentCapacity, Of: dividing, Section: Division, TakesFile: true,
		Help: "let each agent hold up to `C` items: a number, or a file of name and number; implies --seats",
	},
	{Name: ItemCapacity, Of: dividing, Section: Division, TakesFile: true, Help: "let up to `C` agents hold each item, likewise"},
	{Name: Transpose, Of: dividing, Section: Division, Help: "the values to divide have items down, agents across"},

	{Name: RankCosts, Of: assigning, Section: Choices, Help: "the `COSTS` of a first, second, … choice, such as 1,4,9; the last repeats"},
	{Name: Unranked, Of: assigning, Section: Choices, Help: "allow an option that was not chosen, at the cost `C`"},
	{
		Name: Metric, Of: assigning, Section: Points, Values: []string{"euclidean", "squared", "manhattan", "earth", "cosine"},
		Help: "the `METRIC` between points: euclidean (default), squared, manhattan, earth (default for lat and lon) or cosine",
	},
	{Name: Within, Of: assigning, Section: Points, Help: "forbid the pairs of points that cost more than `R`"},

	{
		Name: Layout, Of: every, Section: Reading, Values: []string{"matrix", "edges", "choices"},
		Help: "its `LAYOUT`: matrix, edges (row, column, cost) or choices (a person, then the options in order)",
	},
	{
		Name: Labels, Of: every, Section: Reading, Values: []string{"none", "rows", "cols", "both"},
		Help: "the `SIDES` that have names: none, rows, cols or both",
	},
	{Name: NameColumn, Of: every, Section: Reading, Help: "the `COLUMNS` that name the rows, by heading or by number from 1"},
	{Name: IgnoreColumns, Of: every, Section: Reading, Help: "the `COLUMNS` to leave out"},
	{Name: EdgeColumns, Of: every, Section: Reading, Help: "the columns of an edge list, as `ROW,COL,COST`"},
	{Name: Words, Of: every, Section: Reading, Help: "numbers for the words in its cells, as a `LIST` such as Yes=1,Maybe=5,No=x"},
	{Name: Sheet, Of: every, Section: Reading, Help: "the worksheet, by `NAME` or number"},
	{Name: Decimal, Of: every, Section: Reading, Suggestions: []string{"point", "comma"}, Help: "the decimal `MARK`: point or comma"},
	{
		Name: Encoding, Of: every, Section: Reading, Suggestions: []string{"utf-8", "utf-16le", "utf-16be", "windows-1250", "windows-1251", "windows-1252", "shift_jis", "gbk"},
		Help: "the text encoding, by a `NAME` such as windows-1252",
	},

	{Name: MaxCells, Of: every, Section: Limits, Help: "up to `N` cells or edges"},
	{Name: MaxLine, Of: every, Section: Limits, Help: "lines of up to `N` bytes"},
	{Name: MaxDepth, Of: every, Section: Limits, Help: "JSON nested up to `N` deep"},
	{Name: MaxUnpacked, Of: every, Section: Limits, Help: "gzip, xlsx and npz of up to `N` bytes unpacked"},
}
