package job

import "example.com/rematch/internal/message"

// Values say what items are worth to agents.
type Values struct {
	Agents, Items           []string
	AgentsNamed, ItemsNamed bool
	Worth                   [][]float64     // by agent, then item; finite, maybe negative
	Budgets                 map[int]float64 // by agent; not negative
	Best                    map[int]int     // by agent; not negative
	Bonuses                 map[int][]Bonus // by agent
	Seats                   *Seats          // nil unless they were asked for and the file has any
	Headings                Headings        // for agents, items and values
	InPercent               bool            // every value is written as a percentage, and 50% is 50
	// Among burdens, the agents and chores for which the file has x, and nothing. Worth has 0 for both.
	Cannot, Blank [][2]int
	Notices       message.Notices
}

// Bonus is the extra worth of holding all of a set of distinct items.
type Bonus struct {
	Items []int
	Value float64
}

// Seats are a file's capacities and conflicts. What it leaves out is nil.
type Seats struct {
	AgentCapacity, ItemCapacity *Capacity
	AgentConflicts              [][2]int // an agent, and an item that they cannot hold
	ItemConflicts               [][2]int // two items that nobody can hold together
}
