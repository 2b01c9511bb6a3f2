package table

import (
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/output"
)

// finish drops from a matrix what was read but is no part of it, and checks what is left.
func (m *matrix) finish() error {
	g := m.grid
	if m.countBefore(m.longest.cells) == 0 && m.Labels == "" && (!m.rows || !m.cols) {
		return errNoNumber
	}
	for _, note := range m.notes {
		m.noticeNote(&note)
	}
	if err := m.checkPercentages(); err != nil {
		return err
	}
	m.attachNames()
	dropRow, dropCol := make([]bool, g.Rows), make([]bool, g.Cols)
	m.markEmptyRows(dropRow)
	m.markEmptyCols(dropCol)
	m.markTotals(Lines{"row", g.RowNames, g.Cols, g.At}, dropRow)
	m.markTotals(Lines{"column", g.ColNames, g.Rows, func(col, row int) number.Value { return g.At(row, col) }}, dropCol)
	if err := m.refuseDetails(filter(m.mayBeTotals, func(c *column) bool { return !dropCol[m.countBefore(c.at)] })); err != nil {
		return err
	}
	for _, cell := range m.uncomputed {
		if !dropRow[cell.row] && !dropCol[cell.col] {
			return cell.err
		}
	}
	g.Keep(func(i int) bool { return !dropRow[i] }, func(j int) bool { return !dropCol[j] })
	if g.Rows == 0 {
		m.file.Noticef("the table has a header and no rows")
	} else if g.Cols == 0 {
		m.file.Noticef("the table has names of rows and no columns")
	}
	if m.Labels != "" {
		return nil
	}
	if err := m.checkNotEdges(); err != nil {
		return err
	}
	return m.checkUnnamed()
}

func (m *matrix) attachNames() {
	g := m.grid
	if m.rows {
		g.RowNames = append([]string{}, m.rowNames.Names...)
	}
	if m.cols {
		g.ColNames = append([]string{}, m.colNames.Names...)
	}
}

// markEmptyRows settles rows of bare separators in a table without row names.
// They are rows if the table has empty cells elsewhere, and otherwise spacing.
func (m *matrix) markEmptyRows(drop []bool) {
	switch n := len(m.emptyRows); {
	case n > 0 && m.hasEmptyCells:
		m.file.Noticef("%s with only empty cells kept, as the table has other empty cells; the first is row %d", output.Count(n, "row"), m.emptyRows[0]+1)
	case n > 0:
		m.file.Noticef("%s with only empty cells left out; to keep such a row, write - in its cells", output.Count(n, "row"))
		for _, i := range m.emptyRows {
			drop[i] = true
		}
	}
	if m.firstGap.Line > 0 && m.grid.Cols == 1 {
		m.file.Noticef("blank lines are left out, the first before %s; to keep one as a row, write - in it", m.firstGap)
	}
	if n := m.scanner.emptyRowsLast; n > 0 && m.hasEmptyCells && !m.rows && !m.firstAt.Sheet {
		m.file.Noticef("%s with only empty cells left out at the end; to keep such a row, write - in its cells", output.Count(n, "row"))
	}
}

func (m *matrix) markEmptyCols(drop []bool) {
	filled := m.countBefore(m.longest.cells)
	for j := filled; j < len(drop); j++ {
		drop[j] = true
	}
	if n := len(drop) - filled; n > 0 && m.hasEmptyCells && !m.firstAt.Sheet {
		m.file.Noticef("%s with only empty cells left out at the right; to keep such a column, write - in its cells", output.Count(n, "column"))
	}
}
