// Package fair divides indivisible items among agents.
//
// A [Valuation] says what a bundle of items is worth to an agent: a [Table] of values by item,
// or any monotone function. [Divide] gives out every item so that the outcome is envy-free up
// to one item (EF1): whoever prefers another's bundle would not if one item were taken from
// it. [Online] does so for items that come one at a time. [Check] judges any allocation by the
// definitions, and [Payments] finds the least subsidies that remove the remaining envy.
//
// [Allocate] is Divide with a [Lottery] for ties, and says whether the Nash welfare, the product of
// everyone's values, is proved the best. A Table can give agents unequal [Shares], or make the items
// seats, as in courses, with [ItemCapacities]. [Rent] gives out rooms with envy-free rents.
// [Pin] and [Forbid] say what is agreed already, and [Settle] evens a division out with money.
//
// Agents and items are indexes from 0. The same input gives the same bundles on every run. Auto and
// LeastEnvy compare logarithms, whose last digit may differ on another kind of processor, and with
// it the choice among divisions that are equally good or not proved the best.
//
// # Rounding
//
// 0.1 + 0.2 against 0.3 is not envy. With m items, [Check] takes two values as equal if they
// differ by at most (m+8)·2⁻⁵¹ of their size, which covers what adding up m numbers can lose.
// Whole numbers up to 2⁵³ are compared exactly. The methods allow themselves half of that
// margin, so what they take for equal, Check does too.
//
// # Source
//
// The envy methods follow Section 4 of Morita, Shiroshita, Yamaguchi and Yokoi, "Fast
// Primal-Dual Update against Local Weight Update in Linear Assignment Problem and Its
// Application". Its Algorithm 2 gives each item to a bundle that nobody envies, and then passes
// the bundles around by a best matching of agents to bundles.
package fair
