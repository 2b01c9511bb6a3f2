// Package assign solves the linear assignment problem exactly, and keeps the
// solution optimal while costs, rows and columns change.
//
// [Solve] answers one [Problem], which is a [Dense] matrix, a [Sparse] list of edges,
// two sets of [Points] or a [Func] that computes costs.
// A [Solver] follows changes at the price of a constant number of
// shortest-path searches each, by the method of Morita, Shiroshita, Yamaguchi
// and Yokoi. Every [Result] carries a certificate that [Verify] checks without
// solving anything. [Keyed] is a Solver for those who know rows and columns by keys
// of their own.
//
// By default costs are minimised and every member of the smaller side is
// matched. [Maximize], [MatchMost], [MatchAny], [RowCapacities] and
// [ColCapacities] change that. [RowMinimums], [RowGroups], [Pin], [Forbid] and their
// kin add rules, and [BestWorst] and [Balance] further goals.
//
// # Numbers
//
// Integers are exact; a cost beyond [MaxCost] is refused. Floats have no fixed
// epsilon: the total is within 1e-9 times the sum of the chosen costs'
// magnitudes of the optimum, whatever other costs stand in the problem or have
// passed through it. A magnitude of 1e300 or more counts as infinite. +Inf is a
// forbidden pair. So is -Inf when maximising; when minimising it is an error, as
// NaN always is.
//
// The same calls give the same pairs on every run, core count and instruction
// set. The caller's data is never written.
package assign
