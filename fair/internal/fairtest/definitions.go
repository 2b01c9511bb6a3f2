package fairtest

import (
	"math"
	"slices"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/prefs"
)

// Valuation says what bundles are worth.
type Valuation interface {
	Dims() (agents, items int)
	Value(agent int, bundle []int) float64
}

// Verdicts say which kinds of fairness a division has.
type Verdicts struct{ EnvyFree, EFX, EF1, Proportional bool }

// Judge applies the definitions of fairness, with no tolerance and no shortcuts.
type Judge struct {
	Valuation
	Shares        []float64 // by agent
	Chores, Seats bool
}

// JudgeOf returns the judge of an additive instance.
func JudgeOf(in basic.Instance) Judge {
	return Judge{Valuation: additive{in}, Shares: in.AllShares(), Chores: in.Chores}
}

type additive struct{ basic.Instance }

func (a additive) Value(agent int, bundle []int) float64 { return basic.Sum(a.Values[agent], bundle) }

func without(bundle []int, item int) []int {
	return slices.DeleteFunc(slices.Clone(bundle), func(k int) bool { return k == item })
}

// EnviesWithout reports whether there is envy with one item left out of whichever bundle has it.
func (j Judge) EnviesWithout(bundles [][]int, agent, other, item int) bool {
	own := bundles[agent]
	if !j.Seats { // a seat of one's own stays
		own = without(own, item)
	}
	return j.Value(agent, without(bundles[other], item))*j.Shares[agent] > j.Value(agent, own)*j.Shares[other]
}

// Verdicts judges a division.
func (j Judge) Verdicts(bundles [][]int) Verdicts {
	agents, items := j.Dims()
	result := Verdicts{true, true, true, true}
	for agent, own := range bundles {
		if j.Value(agent, own)*basic.Sum(j.Shares, basic.Indexes[int](agents)) < j.Value(agent, basic.Indexes[int](items))*j.Shares[agent] {
			result.Proportional = false
		}
		for other, theirs := range bundles {
			remains := func(item int) bool { return j.EnviesWithout(bundles, agent, other, item) }
			if !remains(basic.NoItem) {
				continue
			}
			removable := theirs
			if j.Chores {
				removable = slices.DeleteFunc(slices.Concat(own, theirs), func(item int) bool {
					value := j.Value(agent, []int{item})
					return value == 0 || value > 0 == slices.Contains(own, item)
				})
			}
			result.EnvyFree = false
			result.EFX = result.EFX && !slices.ContainsFunc(removable, remains)
			result.EF1 = result.EF1 && slices.ContainsFunc(removable, func(item int) bool { return !remains(item) })
		}
	}
	return result
}

// BestMatching returns the largest total weight of a permutation, by trying them all.
func BestMatching(n int, weight func(agent, bundle int) float64) float64 {
	used := make([]bool, n)
	var from func(agent int) float64
	from = func(agent int) float64 {
		if agent == n {
			return 0
		}
		best := math.Inf(-1)
		for bundle := range n {
			if w := weight(agent, bundle); !used[bundle] && !math.IsInf(w, -1) {
				used[bundle] = true
				best = max(best, w+from(agent+1))
				used[bundle] = false
			}
		}
		return best
	}
	return from(0)
}

// EnvyTable values every bundle afresh: by agent, then bundle.
func EnvyTable(v Valuation, items [][]int) [][]float64 {
	return Matrix(len(items), len(items), func(agent, bundle int) float64 {
		return v.Value(agent, slices.Sorted(slices.Values(items[bundle])))
	})
}

// IsAcyclic removes agents who envy nobody that is left, for as long as there are any.
func IsAcyclic(worth [][]float64, held []int) bool {
	left := basic.Indexes[int](len(held))
	for len(left) > 0 {
		at := slices.IndexFunc(left, func(agent int) bool {
			return !slices.ContainsFunc(left, func(other int) bool { return worth[agent][held[other]] > worth[agent][held[agent]] })
		})
		if at < 0 {
			return false
		}
		left = slices.Delete(left, at, at+1)
	}
	return true
}

// NashWelfare returns the geometric mean of the agents' values.
func NashWelfare(values [][]float64, bundles [][]int) float64 {
	product := 1.0
	for agent, bundle := range bundles {
		product *= basic.Sum(values[agent], bundle)
	}
	return math.Pow(product, 1/float64(len(bundles)))
}

// Merit is welfare by its definition: with chores the total, and else how many agents have something
// of value and the weighted sum of the logarithms of that.
type Merit struct {
	Served  int
	Welfare float64
}

// MeritOf returns the merit of a division.
func MeritOf(in basic.Instance, bundles [][]int) (m Merit) {
	for agent, share := range in.AllShares() {
		value := basic.Sum(in.Values[agent], bundles[agent])
		if in.Chores {
			m.Welfare += value
		} else if value > 0 {
			m.Served++
			m.Welfare += share * math.Log(value)
		}
	}
	return m
}

// Beats reports whether m is the better, by more than rounding.
func (m Merit) Beats(other Merit) bool {
	return m.Served > other.Served || m.Served == other.Served && m.Welfare > other.Welfare+1e-12
}

// Level is the strongest kind of fairness that a division has.
type Level int

// Each level implies those before it.
const (
	AnyEnvy Level = iota
	EF1
	EFX
	NoEnvy
)

// LevelOf returns the level of a division.
func LevelOf(in basic.Instance, bundles [][]int) Level {
	switch v := JudgeOf(in).Verdicts(bundles); {
	case v.EnvyFree:
		return NoEnvy
	case v.EFX:
		return EFX
	case v.EF1:
		return EF1
	}
	return AnyEnvy
}

// GuaranteeOf returns the level that the search for welfare promises.
func GuaranteeOf(in basic.Instance) Level {
	if _, shared := prefs.CommonOrder(in.Values); shared && !in.Chores && in.Shares == nil {
		return EFX
	}
	return EF1
}

// GivesEachItemOnce reports whether the bundles are a division of all items among all agents.
func GivesEachItemOnce(bundles [][]int, agents, items int) bool {
	given := slices.Concat(bundles...)
	slices.Sort(given)
	return len(bundles) == agents && slices.Equal(given, basic.Indexes[int](items))
}
