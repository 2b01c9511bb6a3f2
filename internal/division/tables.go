package division

import (
	"slices"

	"example.com/rematch/internal/output"
)

// Tables returns the items with their owners, the agents, the properties, the envy, and any seats or money.
func (d *Document) Tables() []output.Table {
	tables := []output.Table{d.itemTable(), d.agentTable(), propertyTable(d.itemProperties()), d.envyTable()}
	if d.HasSeats {
		tables = append(tables, d.seatTable())
	}
	if d.HasPayments {
		tables = append(tables, d.whoPaysWhom(), d.moneyNote())
	}
	return tables
}

// moneyNote explains the other tables, in which the money and the verdicts are not those of the outcome.
func (d *Document) moneyNote() output.Table {
	payment := `Nobody pays "payment": it is a step of the calculation, the least that an outsider would have to give each person to end all envy.`
	transfer := `"transfer" is what a person receives, or if negative pays: their payment less their part of all payments.`
	if !d.HasSubsidies {
		payment = `"payment" is empty: it would be what an outsider had to give each person to end all envy, and here no amounts do.`
		transfer = `"transfer" is what a person receives, or if negative pays.`
	}
	return sentenceTable("About the money", append(d.verdictSentences(),
		`The sheet "Who pays whom" has all the money that changes hands, in whole cents.`,
		transfer,
		payment,
		`The sheet "Items" repeats a person's figures beside each of their items. They count once.`,
		`The sheets "Fairness" and "Envy" are about the items alone, before any money, so a "no" there is not about the outcome.`))
}

// itemTable has a row for each item, and one without an item for an agent who gets none.
// It repeats the agents' figures, because it is all that a CSV file holds.
func (d *Document) itemTable() output.Table {
	table := output.Table{Name: "Items", Header: d.withTerms("agent", "item", "value", "bundle_value")}
	for _, s := range d.Shares {
		agent, figures := output.Text(s.Agent), append([]output.Cell{number(s.Value)}, d.termCells(s)...)
		if len(s.Items) == 0 {
			table.Rows = append(table.Rows, slices.Concat([]output.Cell{agent, {}, {}}, figures))
		}
		for i, item := range s.Items {
			table.Rows = append(table.Rows, slices.Concat([]output.Cell{agent, output.Text(item), number(s.ItemValues[i])}, figures))
		}
	}
	return table
}

func (d *Document) agentTable() output.Table {
	header := []string{"agent", "items", "value"}
	if d.HasFairShares() {
		header = append(header, "fair_share")
	}
	table := output.Table{Name: "Agents", Header: d.withTerms(header...)}
	for _, s := range d.Shares {
		row := []output.Cell{output.Text(s.Agent), number(float64(len(s.Items))), number(s.Value), number(s.FairShare)}
		table.Rows = append(table.Rows, append(row[:len(header)], d.termCells(s)...))
	}
	return table
}

func (d *Document) seatTable() output.Table {
	table := output.Table{Name: "Seats", Header: []string{"item", "taken", "capacity"}}
	for _, s := range d.Seats {
		table.Rows = append(table.Rows, []output.Cell{output.Text(s.Item), number(float64(s.Taken)), number(float64(s.Capacity))})
	}
	return table
}

func propertyTable(properties []Property) output.Table {
	table := output.Table{Name: "Fairness", Header: []string{"property", "holds", "meaning"}}
	for _, p := range properties {
		holds := "no"
		if p.Holds {
			holds = "yes"
		}
		table.Rows = append(table.Rows, []output.Cell{output.Text(p.Name), output.Text(holds), output.Text(p.Meaning)})
	}
	return table
}

func (d *Document) envyTable() output.Table {
	table := output.Table{Name: "Envy", Header: []string{"agent", "envies", "own_value", "value", "ends_without"}}
	for _, e := range d.Envy {
		row := []output.Cell{
			output.Text(d.Shares[e.Agent].Agent), output.Text(d.Shares[e.Other].Agent), number(d.View(e.Agent, e.Agent)), number(d.View(e.Agent, e.Other)),
		}
		if e.EndsWithout != nil {
			row = append(row, output.Text(e.EndsWithout.Item))
		}
		table.Rows = append(table.Rows, row)
	}
	if d.UnlistedEnvy > 0 {
		table.Rows = append(table.Rows, nil, []output.Cell{output.Text(d.EnvyNote())})
	}
	return table
}

// withTerms adds the headings of termCells.
func (d *Document) withTerms(header ...string) []string {
	if d.HasPayments {
		header = append(header, "payment", "transfer")
	}
	if d.HasRents {
		header = append(header, "rent")
	}
	if d.HasShares {
		header = append(header, "share")
	}
	return header
}

// termCells returns an agent's payments, rent and share, as far as the division has such.
func (d *Document) termCells(s Share) (cells []output.Cell) {
	if d.HasSubsidies {
		cells = append(cells, number(s.Payment), number(s.Transfer))
	} else if d.HasPayments {
		cells = append(cells, output.Cell{}, number(s.Transfer))
	}
	if d.HasRents {
		cells = append(cells, number(s.Rent))
	}
	if d.HasShares {
		cells = append(cells, number(s.Part))
	}
	return cells
}

func number(x float64) output.Cell { return output.Number(output.FormatNumber(x)) }
