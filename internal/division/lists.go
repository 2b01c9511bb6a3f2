package division

import (
	"cmp"
	"slices"
	"strings"

	"example.com/rematch/internal/output"
)

// Lists returns the tables for people: who gets what, who pays whom, what is left over, what was agreed, and why that is fair.
func (d *Document) Lists() []output.Table {
	checks := propertyTable(d.Properties())
	checks.Name, checks.Header = "Checks", []string{"Test", "Holds", "What it asks"}
	tables := []output.Table{d.whoGetsWhat(), d.whoPaysWhom(), d.leftOverList(), sentenceTable("What was agreed", d.Agreed()), d.whyItIsFair(), checks}
	others := slices.DeleteFunc(tables[1:], func(table output.Table) bool { return table.Rows == nil })
	return tables[:1+len(others)]
}

// titles returns the headings for agents, items and values: the file's own, where it has them.
func (d *Document) titles() (agent, item, value string) {
	item, value = "Item", "Value"
	if d.HasRents {
		item = "Room"
	} else if d.Flags.Chores {
		item, value = "Chore", "Burden"
	}
	return cmp.Or(d.headings.Row, "Person"), cmp.Or(d.headings.Col, item), cmp.Or(d.headings.Cost, value)
}

// whoGetsWhat has a line for each item, also for one that nobody gets. A person's share and money stand
// on their first line only, so that each column adds up.
func (d *Document) whoGetsWhat() output.Table {
	agentTitle, itemTitle, valueTitle := d.titles()
	table := output.Table{Name: "Who gets what", Header: []string{agentTitle, itemTitle, valueTitle}}
	for _, title := range d.ownTitles() {
		table.Header = append(table.Header, strings.ToUpper(title[:1])+title[1:])
	}
	payees := map[int][]string{}
	if d.HasPayments {
		table.Header = append(table.Header, "Pays to")
		for _, debt := range d.Debts() {
			payees[debt.From] = append(payees[debt.From], d.Shares[debt.To].Agent+" "+money(debt.Amount))
		}
	}
	for agent, s := range d.Shares {
		first := len(table.Rows)
		for k, item := range s.Items {
			value := d.figureCell(s.ItemValues[k])
			if s.IsBlank[k] {
				value = output.Cell{}
			}
			table.Rows = append(table.Rows, []output.Cell{output.Text(s.Agent), output.Text(item), value})
		}
		if len(s.Items) == 0 {
			table.Rows = append(table.Rows, []output.Cell{output.Text(s.Agent), {}, {}})
		}
		table.Rows[first] = append(table.Rows[first], d.ownCells(s)...)
		if d.HasPayments {
			table.Rows[first] = append(table.Rows[first], output.Text(output.List(payees[agent], maxSentences)))
		}
	}
	for _, item := range d.LeftOver {
		table.Rows = append(table.Rows, []output.Cell{{}, output.Text(item)})
	}
	return table
}

func (d *Document) whoPaysWhom() output.Table {
	table := output.Table{Name: "Who pays whom", Header: []string{"From", "To", "Amount"}}
	for _, debt := range d.Debts() {
		table.Rows = append(table.Rows, []output.Cell{output.Text(d.Shares[debt.From].Agent), output.Text(d.Shares[debt.To].Agent), moneyCell(debt.Amount)})
	}
	return table
}

func (d *Document) leftOverList() output.Table {
	_, itemTitle, _ := d.titles()
	table := output.Table{Name: "Left over", Header: []string{itemTitle}}
	if !d.HasSeats {
		for _, item := range d.LeftOver {
			table.Rows = append(table.Rows, []output.Cell{output.Text(item)})
		}
		return table
	}
	table.Header = append(table.Header, "Taken", "Free")
	for _, s := range d.Seats {
		if s.Taken < s.Capacity {
			table.Rows = append(table.Rows, []output.Cell{output.Text(s.Item), number(float64(s.Taken)), number(float64(s.Capacity - s.Taken))})
		}
	}
	return table
}

func (d *Document) whyItIsFair() output.Table {
	return sentenceTable("How fair it is", slices.Concat(d.verdictSentences(), d.Reasons(), d.envySentences(), d.shortfallSentences(), d.Remarks()))
}

func sentenceTable(name string, sentences []string) output.Table {
	table := output.Table{Name: name, Header: []string{"In plain words"}}
	for _, sentence := range sentences {
		table.Rows = append(table.Rows, []output.Cell{output.Text(sentence)})
	}
	return table
}
