package division

import (
	"math"
	"slices"
	"strconv"

	"example.com/rematch/fair"
)

// describe puts what the check has found into a document.
func (a *allocation) describe() *Document {
	report := a.report
	doc := &Document{
		Items: a.Items, AgentsNamed: a.AgentsNamed, ItemsNamed: a.ItemsNamed, Flags: a.flags, View: a.view,
		EnvyFree: report.EnvyFree, EFX: report.EFX, EF1: report.EF1, Proportional: report.Proportional,
		HasShares: a.shares != nil, HasRents: a.rents != nil, HasSeats: a.flags.HasSeats(), HasChores: a.hasChores,
		headings: a.Headings, restrictions: a.restrictions(), hasCannot: len(a.Cannot) > 0, worthless: a.worthless(),
	}
	if doc.HasSeats {
		doc.Seats = a.seats(a.bundles, report.Unallocated)
	}
	given := slices.Sorted(slices.Values(slices.Concat(a.bundles...)))
	for item, name := range a.Items {
		if _, isGiven := slices.BinarySearch(given, item); !isGiven {
			doc.LeftOver = append(doc.LeftOver, name)
		}
	}
	for agent := range a.bundles {
		doc.Shares = append(doc.Shares, a.share(agent))
		doc.UnlistedEnvy += report.EnvyCounts[agent]
	}
	for agent, rent := range a.rents {
		doc.Shares[agent].Value, doc.Shares[agent].Rent = doc.Shares[agent].ItemValues[0], rent
	}
	var whole float64
	for _, share := range a.shares {
		whole += share
	}
	for agent, share := range a.shares {
		doc.Shares[agent].Part = tidy(share/whole, 1)
	}
	for _, agent := range report.BelowShare {
		doc.Shares[agent].Proportional = false
	}
	for _, e := range report.Envy {
		doc.Envy = append(doc.Envy, a.describeEnvy(e))
	}
	doc.UnlistedEnvy -= len(doc.Envy)
	return doc
}

func (t task) describeEnvy(e fair.Envy) Envy {
	return Envy{Agent: e.Agent, Other: e.Other, EndsWithout: t.removal(e.Agent, e.EndsWithout), RemainsWithout: t.removal(e.Agent, e.RemainsWithout)}
}

func (t task) seats(bundles [][]int, wasted []int) []Seat {
	seats := make([]Seat, len(t.Items))
	for item, places := range t.places() {
		seats[item] = Seat{Item: t.Items[item], Capacity: places}
	}
	for _, item := range slices.Concat(bundles...) {
		seats[item].Taken++
	}
	for _, item := range wasted {
		seats[item].Wasted = true
	}
	return seats
}

func (a *allocation) share(agent int) Share {
	share := Share{Agent: a.Agents[agent], Value: a.view(agent, agent), Envies: a.report.EnvyCounts[agent], Proportional: true}
	share.FairShare = a.asInFile(tidy(a.report.FairShares[agent], math.Abs(a.report.FairShares[agent])))
	for _, item := range a.bundles[agent] {
		share.Items = append(share.Items, a.Items[item])
		share.ItemValues = append(share.ItemValues, a.asInFile(a.Worth[agent][item]))
		share.IsBlank = append(share.IsBlank, a.isBlank(agent, item))
	}
	return share
}

// isBlank relies on the blanks being in the order of the table.
func (t task) isBlank(agent, item int) bool {
	_, found := slices.BinarySearchFunc(t.Blank, [2]int{agent, item}, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	return found && t.Worth[agent][item] == 0 // an edit may have filled it in
}

// worthless returns the items that add nothing to anybody's bundle. A chore that nobody minds is not one.
func (t task) worthless() (items []string) {
	if t.flags.Chores {
		return nil
	}
	inBonus := map[int]bool{}
	for _, bonuses := range t.Bonuses {
		for _, bonus := range bonuses {
			for _, item := range bonus.Items {
				inBonus[item] = true
			}
		}
	}
	for item, name := range t.Items {
		if !inBonus[item] && !slices.ContainsFunc(t.Worth, func(row []float64) bool { return row[item] != 0 }) {
			items = append(items, name)
		}
	}
	return items
}

// size adds up the magnitudes of a bundle's values.
func (t task) size(agent int, bundle []int) (size float64) {
	for _, item := range bundle {
		size += math.Abs(t.Worth[agent][item])
	}
	return size
}

func (t task) removal(agent, item int) *Removal {
	if item == fair.NoItem {
		return nil
	}
	return &Removal{Item: t.Items[item], Chore: t.Worth[agent][item] < 0}
}

// asInFile turns a worth back into a burden, if the file holds those.
func (t task) asInFile(worth float64) float64 {
	if t.flags.Chores {
		return 0 - worth // never −0
	}
	return worth
}

// tidy returns the short decimal from which x differs only by the rounding of sums of the
// given size: 100.3 − 100.1 becomes 0.2. If there is none, it returns x.
func tidy(x, size float64) float64 {
	const digits, rounding = 13, 0x1p-48
	if size <= 0 || size >= 1e12 {
		return x
	}
	decimals := digits - int(math.Ceil(math.Log10(size)))
	short, err := strconv.ParseFloat(strconv.FormatFloat(x, 'f', decimals, 64), 64)
	if err != nil || math.Abs(short-x) > rounding*size {
		return x
	}
	return short
}
