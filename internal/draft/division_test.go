package draft

import (
	"testing"

	"example.com/rematch/internal/job"
)

func TestADivisionShowsWholeCents(t *testing.T) {
	values := &job.Values{Agents: []string{"Ana", "Ben", "Chloe"}, Items: []string{"house"}, Worth: [][]float64{{200}, {100}, {100}}}
	for _, share := range must(Divide(t.Context(), values, job.DivideFlags{Payments: true}, Recipe{})).View().Division.Shares[1:] {
		if share.Transfer != "33.33" && share.Transfer != "33.34" {
			t.Errorf("the amount is %s", share.Transfer)
		}
	}
}

func TestPercentagesAndCrossesCannotBeEdited(t *testing.T) {
	for _, values := range []job.Values{{InPercent: true}, {Cannot: [][2]int{{0, 0}}}} {
		values.Agents, values.Items, values.Worth = []string{"Ana", "Ben"}, []string{"bins"}, [][]float64{{0}, {5}}
		d := must(Divide(t.Context(), &values, job.DivideFlags{Terms: job.Terms{Chores: true}}, Recipe{}))
		if d.View().CanEdit || d.Edit(t.Context(), Edit{Op: SetCost, Row: "Ben", Col: "bins", Cost: "2"}) == nil {
			t.Errorf("%+v can be edited", values)
		}
	}
}
