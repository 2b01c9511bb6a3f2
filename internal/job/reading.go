package job

import (
	"cmp"
	"encoding/json"

	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// Reading is the flags that say what an input file is. A result records them, so that
// verify reads the file in the same way.
type Reading struct {
	Layout    string `json:"layout,omitempty"`    // matrix, edges or choices
	Labels    string `json:"labels,omitempty"`    // the sides that have names: none, rows, cols or both
	Sheet     string `json:"sheet,omitempty"`     // a worksheet's name, or its number from 1
	Decimal   string `json:"decimal,omitempty"`   // point or comma; also "." or ","
	Encoding  string `json:"encoding,omitempty"`  // a name such as windows-1252
	Transpose bool   `json:"transpose,omitempty"` // a table of values has items down and agents across

	// These are lists as they are typed, parted by commas. A column is a heading, or a number from 1.
	NameColumn    string `json:"name_column,omitempty"` // the columns that name the rows
	IgnoreColumns string `json:"ignore_columns,omitempty"`
	EdgeColumns   string `json:"edge_columns,omitempty"` // row, column and cost
	Words         string `json:"words,omitempty"`        // such as Yes=1,No=x
	RankCosts     string `json:"rank_costs,omitempty"`   // of a first, second, … choice; the last repeats

	Unranked json.Number `json:"unranked,omitempty"` // the cost of an option that was not chosen; empty forbids it

	Space
}

// Or returns r with what it leaves open taken from recorded.
func (r Reading) Or(recorded Reading) Reading {
	return Reading{
		Layout:    cmp.Or(r.Layout, recorded.Layout),
		Labels:    cmp.Or(r.Labels, recorded.Labels),
		Sheet:     cmp.Or(r.Sheet, recorded.Sheet),
		Decimal:   cmp.Or(r.Decimal, recorded.Decimal),
		Encoding:  cmp.Or(r.Encoding, recorded.Encoding),
		Transpose: r.Transpose || recorded.Transpose,

		NameColumn:    cmp.Or(r.NameColumn, recorded.NameColumn),
		IgnoreColumns: cmp.Or(r.IgnoreColumns, recorded.IgnoreColumns),
		EdgeColumns:   cmp.Or(r.EdgeColumns, recorded.EdgeColumns),
		Words:         cmp.Or(r.Words, recorded.Words),
		RankCosts:     cmp.Or(r.RankCosts, recorded.RankCosts),
		Unranked:      cmp.Or(r.Unranked, recorded.Unranked),
		Space:         r.Space.Or(recorded.Space),
	}
}

// Validate reports flags that no file could make sense of.
func (r Reading) Validate() error {
	switch {
	case r.EdgeColumns != "" && r.Layout != "" && r.Layout != "edges":
		return message.Errorf("%s cannot be combined with %s", setting.EdgeColumns, setting.Layout.Is(r.Layout))
	case r.EdgeColumns != "" && r.NameColumn != "":
		return message.Errorf("%s cannot be combined with %s: its first column names the rows", setting.EdgeColumns, setting.NameColumn)
	}
	_, err := parsePrices(r.RankCosts, r.Unranked)
	return cmp.Or(err, r.Space.Validate(), checkValue(setting.Layout, r.Layout), checkValue(setting.Labels, r.Labels),
		checkAmong(setting.Decimal, r.Decimal, "point", "comma", ".", ","))
}

// PicksColumns reports whether any flag names a column of a table.
func (r Reading) PicksColumns() bool { return r.NameColumn+r.IgnoreColumns+r.EdgeColumns != "" }

// DecimalMark returns the mark that Decimal names, or 0.
func (r Reading) DecimalMark() byte {
	switch r.Decimal {
	case "point", ".":
		return '.'
	case "comma", ",":
		return ','
	}
	return 0
}
