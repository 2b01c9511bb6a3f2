package table

import (
	"bytes"
	"slices"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

// shortcut returns takePlainRow if every cell of a line is a cost, but for a name in front.
func (m *matrix) shortcut() Shortcut {
	if len(m.names)+len(m.cells) < m.end || len(m.names) > 1 || m.rows && m.names[0] > 0 {
		return nil
	}
	return m.takePlainRow
}

// takePlainRow is the Shortcut for a row of the full width with nothing
// unusual in it. It does what addRow would, several times faster.
func (m *matrix) takePlainRow(line []byte, separator byte, at source.Place) (bool, error) {
	if len(m.notes) > 0 || m.longest.cells < m.end {
		return false, nil
	}
	var name []byte
	if m.rows {
		var found bool
		name, line, found = bytes.Cut(line, []byte{separator})
		if !found || len(name) == 0 {
			return false, nil
		}
	}
	if m.plainRow == nil {
		m.plainRow = make([]number.Value, m.grid.Cols)
	}
	if !m.style.QuickRow(m.plainRow, line, separator, m.hasEmptyCells && separator != ' ') ||
		!slices.ContainsFunc(m.plainRow, func(v number.Value) bool { return v.Kind != number.Absent }) {
		return false, nil
	}
	if err := m.startRow(name, at); err != nil {
		return false, err
	}
	m.grid.Cells.AddAll(m.plainRow)
	m.grid.Rows++
	return true, nil
}
