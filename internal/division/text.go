package division

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"example.com/rematch/internal/output"
)

// maxSentences keeps the bundles from scrolling away under the envy of a large crowd.
const maxSentences = 100

// WriteText writes the document for people.
func (d *Document) WriteText(w io.Writer) error {
	var text strings.Builder
	fmt.Fprintf(&text, "%s\n\n", d.heading())
	for _, table := range []output.Table{d.bundleTable(), d.propertyTable()} {
		if err := table.WriteText(&text); err != nil {
			return err
		}
		text.WriteByte('\n')
	}
	for _, paragraph := range [][]string{d.envySentences(), d.shortfallSentences(), d.paymentSentences(), d.Remarks()} {
		for _, sentence := range paragraph {
			fmt.Fprintln(&text, output.Printable(sentence))
		}
		if len(paragraph) > 0 {
			text.WriteByte('\n')
		}
	}
	_, err := io.WriteString(w, strings.TrimSuffix(text.String(), "\n"))
	return err
}

func (d *Document) heading() string {
	naming := map[bool]string{true: "named", false: "numbered from 1"}
	heading := fmt.Sprintf("%s (%s), %s (%s)", output.Count(len(d.Shares), "agent"), naming[d.AgentsNamed],
		output.Count(len(d.Items), "item"), naming[d.ItemsNamed])
	switch {
	case d.HasChores:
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
	table := output.Table{Header: append(d.withTerms("agent", "value"), "items")}
	format := brief
	if d.HasRents {
		format = money
	} else if d.HasShares {
		format = percent
	}
	for _, s := range d.Shares {
		items := "(nothing)"
		if len(s.Items) > 0 {
			items = output.List(s.Items, len(s.Items))
		}
		row := []output.Cell{output.Text(s.Agent), number(s.Value)}
		row = append(row, d.termCells(s, func(x float64) output.Cell { return output.Number(format(x)) })...)
		table.Rows = append(table.Rows, append(row, output.Text(items)))
	}
	return table
}

func (d *Document) envySentences() (sentences []string) {
	for _, e := range d.Envy[:min(len(d.Envy), maxSentences)] {
		sentences = append(sentences, d.Explain(e))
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
	for _, s := range d.Shares {
		if !s.Proportional && d.HasFairShares() {
			sentences = append(sentences, fmt.Sprintf("%s has %s, less than %s (%s).", s.Agent, readable(s.Value), d.fairShareName(), brief(s.FairShare)))
		}
	}
	return sentences
}

func (d *Document) paymentSentences() []string {
	switch {
	case !d.HasPayments:
		return nil
	case d.EnvyFree:
		return []string{"No payments are needed."}
	}
	return []string{
		"With the payments, which come from outside, nobody envies anybody; no smaller ones would do.",
		"The transfers do the same and sum to zero: an agent with a negative one pays.",
	}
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
