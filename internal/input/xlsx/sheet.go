package xlsx

import (
	"io"
	"slices"

	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// Sheet is a table.Source. All its records that are not blank have one length.
type Sheet struct {
	name   string
	limits source.Limits
	rows   []table.Record // those that are not blank
	width  int
	size   int64 // of the cells' text, which a shared string can make far larger than the file
	next   int
	gap    bool // blank rows come before the next
}

// Name returns the sheet's name.
func (s *Sheet) Name() string { return s.name }

// Count returns the number of rows that are not blank.
func (s *Sheet) Count(int) int { return len(s.rows) }

// Next returns the next record, or io.EOF. One blank record stands for a run of blank rows.
func (s *Sheet) Next(table.Shortcut) (table.Record, error) {
	if s.next == len(s.rows) {
		return table.Record{}, io.EOF
	}
	if s.gap {
		s.gap = false
		return table.Record{}, nil
	}
	record := s.rows[s.next]
	s.rows[s.next] = table.Record{}
	s.next++
	s.gap = s.next < len(s.rows) && s.rows[s.next].At.Line > record.At.Line+1
	return record, nil
}

func (b *workbook) readSheet(t tab) (*Sheet, error) {
	s := &Sheet{name: t.name, limits: b.file.Limits}
	rowOfLine := map[int]int{} // some writers leave rows out of order
	merged, err := b.scanSheet(t, func(c cell) error {
		i, known := rowOfLine[c.at.Line]
		if !known {
			i = len(s.rows)
			rowOfLine[c.at.Line] = len(s.rows)
			s.rows = append(s.rows, table.Record{At: source.Place{Line: c.at.Line, Sheet: true}})
		}
		return s.add(&s.rows[i], c)
	})
	if err != nil {
		return nil, err
	}
	if len(s.rows) == 0 {
		return nil, message.Errorf("it is empty").Advise("choose another with %s", setting.Sheet)
	}
	slices.SortFunc(s.rows, func(a, b table.Record) int { return a.At.Line - b.At.Line })
	for i := range s.rows {
		s.widen(&s.rows[i])
	}
	return s, s.merge(merged)
}

func (s *Sheet) add(row *table.Record, c cell) error {
	s.width = max(s.width, int(c.at.Col))
	if err := checkSpan(len(s.rows)*s.width, s.limits); err != nil {
		return err
	}
	s.widen(row)
	if len(row.Cells[c.at.Col-1]) > 0 {
		return c.at.Errorf("the workbook is damaged: it has this cell twice")
	}
	return s.set(row, int(c.at.Col-1), c.text, c.kind)
}

func (s *Sheet) set(row *table.Record, i int, text []byte, kind table.Kind) error {
	row.Cells[i], row.Kinds[i] = text, kind
	s.size += int64(len(text))
	return s.limits.CheckUnpacked(s.size)
}

func (s *Sheet) widen(row *table.Record) {
	row.Cells = append(row.Cells, make([][]byte, s.width-len(row.Cells))...)
	row.Kinds = append(row.Kinds, make([]table.Kind, s.width-len(row.Kinds))...)
}

// checkSpan holds a sheet to a share of the limit, as its cells take more memory than numbers do.
func checkSpan(cells int, limits source.Limits) error {
	const weight, alwaysAllowed = 16, 100_000
	if most := max(limits.Cells/weight, alwaysAllowed); int64(cells) > most {
		return message.Limitf(setting.MaxCells, "there are more than the limit of %d cells for a workbook", most)
	}
	return nil
}
