package report

import (
	"cmp"
	"io"
	"slices"

	"example.com/rematch/internal/division"
)

// mostEnvies is how many of one person's envies are told, the strongest first.
const mostEnvies = 5

// mostPictured is the largest crowd whose views are drawn, as that takes time for each two of them.
const mostPictured = 2000

type divisionPage struct {
	*division.Document
	Headline, Detail string
	People           []person
	Envious          []person
	Bands            []band
	Picture          *picture
}

type person struct {
	division.Share
	Left       float64 // of their own bundle's worth, after any rent or settlement
	Reason     string  // empty in a crowd
	ToldEnvies []string
	MoreEnvies int
}

// TotalRent returns the rent of a division that has one.
func (p divisionPage) TotalRent() float64 { return *p.Flags.Rent }

// Pays returns the settlement as an amount to hand over.
func (p person) Pays() float64 { return -p.Settlement }

// Name returns an agent's.
func (p divisionPage) Name(agent int) string { return p.Shares[agent].Agent }

// Amount returns a value as the page shows it.
func (p divisionPage) Amount(x float64) string {
	if p.HasRents || p.HasPayments {
		return p.Figure(x)
	}
	return number(x)
}

// Division writes the page of a divide, meant for the people concerned: their bundles, how they value
// everyone's, who envies whom, and what is guaranteed.
func Division(w io.Writer, doc *division.Document) error {
	page := divisionPage{Document: doc, People: people(doc)}
	page.Headline, page.Detail = doc.Verdict()
	names := make([]string, len(doc.Shares))
	for k, p := range page.People {
		names[k] = p.Agent
		if p.Envies > 0 {
			page.Envious = append(page.Envious, p)
		}
	}
	var err error
	switch {
	case wantsGrid(len(names), len(names)):
		page.Bands = page.viewGrid(names)
	case len(names) <= mostPictured:
		page.Picture, err = viewPicture(doc, names)
	}
	if err != nil {
		return err
	}
	return render(w, page, "division.html")
}

func people(doc *division.Document) []person {
	envies := make([][]division.Envy, len(doc.Shares))
	for _, envy := range doc.OutcomeEnvy() {
		envies[envy.Agent] = append(envies[envy.Agent], envy)
	}
	all := make([]person, len(doc.Shares))
	for k, share := range doc.Shares {
		slices.SortStableFunc(envies[k], func(a, b division.Envy) int {
			if doc.Flags.Chores {
				a, b = b, a
			}
			return cmp.Compare(doc.View(k, b.Other), doc.View(k, a.Other))
		})
		told := envies[k][:min(len(envies[k]), mostEnvies)]
		all[k] = person{Share: share, Left: doc.Outcome(k, k), MoreEnvies: share.Envies - len(told)}
		for _, envy := range told {
			all[k].ToldEnvies = append(all[k].ToldEnvies, doc.Explain(envy))
		}
	}
	for k, reason := range doc.Reasons() {
		all[k].Reason = reason
	}
	return all
}

// viewGrid has no shades, since one person's values need not be on the scale of another's.
func (p divisionPage) viewGrid(names []string) []band {
	marks := map[position]mark{}
	for k := range names {
		marks[position{k, k}] = markOwn
	}
	for _, envy := range p.OutcomeEnvy() {
		marks[position{envy.Agent, envy.Other}] = markEnvied
	}
	return newGrid(names, names, func(i, j int) cell {
		return cell{Text: p.Amount(p.Outcome(i, j)), Mark: marks[position{i, j}]}
	})
}

func viewPicture(doc *division.Document, names []string) (*picture, error) {
	b := newBlocks(names, names)
	for i := range names {
		for j := range names {
			b.add(i, j, doc.Outcome(i, j))
		}
	}
	envied := make([]position, len(doc.OutcomeEnvy()))
	for k, envy := range doc.OutcomeEnvy() {
		envied[k] = position{envy.Agent, envy.Other}
	}
	return b.draw(envied)
}
