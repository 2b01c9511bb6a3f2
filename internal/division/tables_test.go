package division

import (
	"strings"
	"testing"

	"example.com/rematch/internal/job"
)

func TestTheWorkbookExplainsItsMoney(t *testing.T) {
	values := &job.Values{Agents: []string{"Ana", "Ben"}, Items: []string{"house"}, Worth: [][]float64{{100}, {60}}}
	for want, pin := range map[string][][2]int{
		"Ana Ben 30.00 About the money In plain words With the money, nobody would swap": nil,
		`Nobody pays "payment"`:           nil,
		"items alone, before any money":   nil,
		`"payment" is empty: it would be`: {{1, 0}},
	} {
		doc, err := Divide(t.Context(), values, job.DivideFlags{Payments: true, Terms: job.Terms{Pin: pin}})
		if err != nil {
			t.Fatal(err)
		}
		var sheets []string
		var text strings.Builder
		for _, table := range doc.Tables() {
			sheets = append(sheets, table.Name)
			text.WriteString(table.Name + " ")
			if err := table.WriteText(&text); err != nil {
				t.Fatal(err)
			}
		}
		if got := strings.Join(sheets, ", "); got != "Items, Agents, Fairness, Envy, Who pays whom, About the money" {
			t.Errorf("the sheets are %s", got)
		}
		if got := strings.Join(strings.Fields(text.String()), " "); !strings.Contains(got, want) {
			t.Errorf("%q is missing from %s", want, got)
		}
	}
}
