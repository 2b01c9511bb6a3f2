package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

// A matrix is read in four steps. The columns' roles say which of them name the rows and which are left out
// (matrix_columns.go). The first row and column show which sides have names (matrix_labels.go). The rows are read,
// here or by matrix_shortcut.go. Last, totals and spacing are dropped (matrix_finish.go, matrix_totals.go), and
// numbers that may not be costs are questioned (matrix_suspect.go, matrix_triples.go).

// matrix reads a table with rows down and columns across.
type matrix struct {
	*reader
	labels
	isForm     bool // a form's export, in which answers to other questions stand beside the costs
	isNameless bool // the column that would name the rows is empty

	end      int // of the cells that a record may fill
	firstAt  source.Place
	rowNames grid.Side
	colNames grid.Side
	spacers  []int // cells under no column name, which must stay empty

	mayBeTotals []*column // such as "Total score", which is refused unless it sums up the others

	longest, shortest extent
	hasEmptyCells     bool
	emptyRows         []int        // rows of bare separators in a table without row names
	firstGap          source.Place // the first row after a blank line, in a table without row names
	notes             []row        // lone texts after a gap, which are notes if the table ends with them
	uncomputed        []uncomputedCell
	plainRow          []number.Value
}

// extent is the length of a record.
type extent struct {
	cells int
	at    source.Place
}

type uncomputedCell struct {
	row, col int
	err      error
}

func (r *reader) readMatrix() (err error) {
	m := &matrix{reader: r, firstAt: r.scanner.first.At}
	if err := m.assignColumns(); err != nil {
		return err
	}
	m.labels, err = m.findLabels()
	if err != nil {
		return err
	}
	if m.rows && m.names == nil {
		m.names = []int{m.cells[0]}
		m.takeOutOfPlay(m.names)
	}
	if err := m.readHeader(); err != nil {
		return err
	}
	m.grid.Cols = len(m.cells)
	if err := m.reserve(); err != nil {
		return err
	}
	m.observe(m.cells...)
	if err := m.scanner.each(m.addRecord, m.shortcut()); err != nil {
		return err
	}
	return m.finish()
}

// readHeader finds the width, and the column names if there are any. It leaves in play the cells that hold costs.
func (m *matrix) readHeader() error {
	first := m.scanner.first
	m.end = len(first.Cells)
	m.shortest = extent{len(first.Cells), first.At}
	if !m.cols {
		return nil
	}
	m.scanner.sample = m.scanner.sample[1:]
	m.end = max(first.used(), slices.Max(slices.Concat(m.names, m.leftOut, []int{-1}))+1)
	m.longest = extent{first.used(), first.At}
	m.cells = m.cells[:m.countBefore(m.end)]
	if len(m.scanner.sample) == 0 && m.Labels == "" && !m.rows {
		return errNoNumber
	}
	m.grid.Headings.Row = headingOfNames(filter(m.all, func(c *column) bool { return slices.Contains(m.names, c.at) }))
	if down, across, found := strings.Cut(m.grid.Headings.Row, `\`); found {
		m.grid.Headings.Row, m.grid.Headings.Col = strings.TrimSpace(down), strings.TrimSpace(across)
	}
	labels, err := m.gridLabels()
	if err != nil {
		return err
	}
	for _, i := range m.cells {
		name := first.Cells[i]
		if label, found := labels[i]; found {
			name = []byte(label)
		}
		if len(name) == 0 {
			m.spacers = append(m.spacers, i)
		} else if first.kind(i) == Uncomputed {
			return first.At.Cell(i).Errorf("%w", errUncomputed)
		} else if err := m.colNames.Add(name, first.At.Cell(i)); err != nil {
			return err
		}
	}
	m.takeOutOfPlay(m.spacers)
	return m.checkCostColumns()
}

var errNoNumber = errors.New("there is no table: no line holds a number")

// reserve takes the table's memory in one piece where the rows can be counted,
// and refuses there and then a table that is clearly past the limit.
func (m *matrix) reserve() error {
	rows := m.scanner.Count(m.end)
	if err := m.file.Limits.CheckTable(max(rows-titlesAndNotes, 0), m.grid.Cols); err != nil {
		return fmt.Errorf("by a count of its lines, %w", err)
	}
	m.grid.Cells.Reserve(int(min(int64(rows*m.grid.Cols), m.file.Limits.Cells)))
	return nil
}

func (m *matrix) addRecord(r *row) error {
	if (r.afterGap || len(m.notes) > 0) && m.grid.Rows > 0 && r.isNote() && len(m.notes) < mostNotes {
		m.notes = append(m.notes, r.clone())
		return nil
	}
	for i := range m.notes {
		if err := m.addRow(&m.notes[i]); err != nil {
			return err
		}
	}
	m.notes = nil
	return m.addRow(r)
}

const mostNotes = 30

func (m *matrix) addRow(r *row) error {
	if err := m.checkShape(r); err != nil {
		return err
	}
	name, err := nameIn(&r.Record, m.names)
	if err != nil {
		return err
	}
	if lead := r.Cells[r.firstFilled()]; len(name) == 0 && hasWord(string(lead), totalWords) {
		name = lead // it may stand in a column that is left out
	}
	if m.rows && len(name) == 0 && r.profileAt(m.cells).isBlank() {
		m.file.Noticef("%s has no name and no costs, and is left out", r.At)
		return nil
	}
	if err := m.addEmptyRows(r); err != nil {
		return err
	}
	if err := m.startRow(name, r.At); err != nil {
		return err
	}
	cells := &m.grid.Cells
	for _, i := range m.cells {
		v, ok := m.style.Quick(r.cell(i))
		if !ok || r.Kinds != nil {
			v, err = m.unusualCell(r, i)
			if err != nil {
				return err
			}
		}
		cells.Add(v)
	}
	m.addDetails(r)
	m.grid.Rows++
	return nil
}

// checkShape wants every record to reach as far as any other has content.
// Empty cells beyond that are trailing separators.
func (m *matrix) checkShape(r *row) error {
	used := r.used()
	if used > m.end && r.At.Sheet {
		return r.At.Cell(used-1).Errorf("%s has no column name in %s", source.Quote(r.Cells[used-1]), m.firstAt)
	}
	if used > m.end {
		return ragged(r.At, used, m.firstAt, m.end)
	}
	if len(r.Cells) < m.longest.cells {
		return ragged(r.At, len(r.Cells), m.longest.at, m.longest.cells)
	}
	if used > m.shortest.cells {
		return ragged(m.shortest.at, m.shortest.cells, r.At, used)
	}
	if used > m.longest.cells {
		m.longest = extent{used, r.At}
	}
	if len(r.Cells) < m.shortest.cells {
		m.shortest = extent{len(r.Cells), r.At}
	}
	for _, i := range m.spacers {
		if len(r.cell(i)) > 0 {
			return r.At.Cell(i).Errorf("%s has no column name in %s", source.Quote(r.cell(i)), m.firstAt)
		}
	}
	return m.checkMargin(&r.Record)
}

// startRow checks that there is room for a row, and takes its name if rows have names.
func (m *matrix) startRow(name []byte, at source.Place) error {
	if err := m.file.Limits.CheckTable(m.grid.Rows+1, m.grid.Cols); err != nil {
		return at.Errorf("%w", err)
	}
	if !m.rows {
		return nil
	}
	if err := m.rowNames.Add(name, at.Cell(m.names[0])); err != nil {
		return refuse(err, append(m.edgeRemedies(m.all), m.nameRemedies()...)...)
	}
	return nil
}

// addEmptyRows adds the rows of bare separators before a row, where no name shows that they are spacing.
func (m *matrix) addEmptyRows(r *row) error {
	if m.rows {
		return nil
	}
	if r.afterGap && r.emptyRows == 0 && m.grid.Rows > 0 && m.firstGap.Line == 0 {
		m.firstGap = r.At
	}
	for range r.emptyRows {
		if err := m.startRow(nil, r.At); err != nil {
			return err
		}
		for range m.grid.Cols {
			m.grid.Cells.Add(number.Value{})
		}
		m.emptyRows = append(m.emptyRows, m.grid.Rows)
		m.grid.Rows++
	}
	return nil
}

func (m *matrix) unusualCell(r *row, i int) (number.Value, error) {
	if len(r.cell(i)) == 0 && r.kind(i) != Merged {
		m.hasEmptyCells = m.hasEmptyCells || i < m.longest.cells
		v, _ := m.Use.Word(nil)
		return v, nil
	}
	v, err := m.value(&r.Record, i)
	if errors.Is(err, errUncomputed) { // harmless if it turns out to be a total
		m.uncomputed = append(m.uncomputed, uncomputedCell{m.grid.Rows, m.countBefore(i), err})
		return v, nil
	} else if err != nil {
		return v, m.refuseCell(err, r, i)
	}
	return v, nil
}
