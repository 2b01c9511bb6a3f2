package division

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/rematch/internal/output"
)

// maxSentences keeps the bundles from scrolling away under the envy of a large crowd.
const maxSentences = 100

// WriteText writes the document for people: the outcome, how fair it is in plain words, and then by the technical names.
func (d *Document) WriteText(w io.Writer) error {
	var text strings.Builder
	writeParagraphs := func(paragraphs ...[]string) {
		for _, paragraph := range paragraphs {
			if len(paragraph) > 0 {
				text.WriteByte('\n')
			}
			for _, sentence := range paragraph {
				fmt.Fprintln(&text, output.Printable(sentence))
			}
		}
	}
	fmt.Fprintf(&text, "%s\n\n", d.heading())
	if err := d.bundleTable().WriteText(&text); err != nil {
		return err
	}
	writeParagraphs(d.Agreed(), d.leftOverSentences(), d.paymentSentences(), append(d.verdictSentences(), d.Reasons()...), d.envySentences(), d.shortfallSentences())
	text.WriteByte('\n')
	if err := propertyTable(d.Properties()).WriteText(&text); err != nil {
		return err
	}
	writeParagraphs(d.Remarks())
	_, err := io.WriteString(w, text.String())
	return err
}

func (d *Document) heading() string {
	naming := map[bool]string{true: "named", false: "numbered from 1"}
	heading := fmt.Sprintf("%s (%s), %s (%s)", output.Count(len(d.Shares), "agent"), naming[d.AgentsNamed],
		output.Count(len(d.Items), "item"), naming[d.ItemsNamed])
	switch {
	case d.HasChores || d.Flags.Chores:
		heading += ", with chores"
	case d.HasShares:
		heading += ", with shares"
	case d.HasSeats:
		heading += ", with seats"
	case d.HasRents:
		heading += ", with a rent of " + money(*d.Flags.Rent)
	}
	if d.Method != "" {
		heading += "; method " + d.Method
	}
	return heading
}

func (d *Document) bundleTable() output.Table {
	value, items := "value", "items"
	if d.Flags.Chores {
		value, items = "burden", "chores"
	}
	table := output.Table{Header: slices.Concat([]string{"agent", value}, d.ownTitles(), []string{items})}
	for _, s := range d.Shares {
		bundle := "(nothing)"
		if len(s.Items) > 0 {
			bundle = output.List(s.Items, len(s.Items))
		}
		table.Rows = append(table.Rows, slices.Concat([]output.Cell{output.Text(s.Agent), d.figureCell(s.Value)}, d.ownCells(s), []output.Cell{output.Text(bundle)}))
	}
	return table
}

// ownTitles returns the headings of ownCells.
func (d *Document) ownTitles() (titles []string) {
	if d.HasShares {
		titles = append(titles, "share")
	}
	if d.HasRents {
		titles = append(titles, "rent")
	}
	if d.HasPayments {
		titles = append(titles, "pays", "receives")
	}
	return titles
}

// ownCells returns an agent's share and money as people read them, as far as the division has such.
func (d *Document) ownCells(s Share) (cells []output.Cell) {
	if d.HasShares {
		cells = append(cells, output.Number(s.Percent()))
	}
	switch {
	case d.HasRents:
		return append(cells, moneyCell(s.Rent))
	case !d.HasPayments:
		return cells
	case s.Settlement < 0:
		return append(cells, moneyCell(-s.Settlement), output.Cell{})
	}
	return append(cells, output.Cell{}, moneyCell(s.Settlement))
}

func (d *Document) figureCell(x float64) output.Cell {
	if d.isMoney() {
		return moneyCell(x)
	}
	return number(x)
}

func moneyCell(x float64) output.Cell { return output.Money(money(x)) }

func (d *Document) verdictSentences() []string {
	headline, detail := d.Verdict()
	if detail == "" {
		return []string{headline}
	}
	return []string{headline, detail}
}

func (d *Document) leftOverSentences() []string {
	if len(d.LeftOver) == 0 {
		return nil
	}
	return []string{"Nobody gets " + output.List(d.LeftOver, maxSentences) + "."}
}

func (d *Document) envySentences() (sentences []string) {
	envy := d.OutcomeEnvy()
	for _, e := range envy[:min(len(envy), maxSentences)] {
		sentences = append(sentences, d.Explain(e))
	}
	if d.HasPayments {
		if rest := len(envy) - len(sentences); rest > 0 {
			sentences = append(sentences, "Envy remains for "+output.Count(rest, "further agent")+".")
		}
		return sentences
	}
	listed := "them all"
	if d.UnlistedEnvy > 0 {
		listed = "the " + output.Count(len(d.Envy), "strongest pair")
	}
	if rest := len(d.Envy) + d.UnlistedEnvy - len(sentences); rest > 0 {
		sentences = append(sentences, "Envy remains in "+output.Count(rest, "further pair")+"; divide's JSON and xlsx results list "+listed+".")
		envious := 0
		for _, share := range d.Shares {
			envious += min(share.Envies, 1)
		}
		sentences = append(sentences, fmt.Sprintf("Agents who envy somebody: %s of %s.", output.Grouped(envious), output.Grouped(len(d.Shares))))
	}
	return sentences
}

func (d *Document) shortfallSentences() (sentences []string) {
	format := "%s has %s, less than %s (%s)."
	if d.Flags.Chores {
		format = "%s has a burden of %s, more than %s (%s)."
	}
	for agent, s := range d.Shares {
		if !s.Proportional && d.HasFairShares() {
			sentences = append(sentences, fmt.Sprintf(format, s.Agent, d.Figure(d.Outcome(agent, agent)), d.fairShareName(), d.Figure(s.FairShare)))
		}
	}
	return sentences
}

func (d *Document) paymentSentences() (sentences []string) {
	for _, debt := range d.Debts() {
		sentences = append(sentences, fmt.Sprintf("%s pays %s %s.", d.Shares[debt.From].Agent, d.Shares[debt.To].Agent, money(debt.Amount)))
	}
	if d.HasPayments && sentences == nil {
		return []string{"No payments are needed."}
	}
	return sentences
}

// brief shortens an endless fraction such as a third to six digits, or to cents if that is more.
func brief(x float64) string {
	const longest, digits, cents = 14, 6, 2
	full := readable(x)
	if len(full) <= longest || x == math.Trunc(x) {
		return full
	}
	if math.Abs(x) < 1e4 {
		return strconv.FormatFloat(x, 'g', digits, 64)
	}
	return strconv.FormatFloat(x, 'f', cents, 64)
}
