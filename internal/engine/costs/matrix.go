package costs

import (
	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/parallel"
)

// panelWidth is the number of columns that share a cache line. Workers take
// whole panels, so that no two fill in the same one.
const panelWidth = parallel.Grain

// Matrix is a dense Problem, read where the caller holds it. The zero value is empty.
type Matrix[T Number] struct {
	size [2]int
	data []T
}

// NewMatrix wraps the rows that lie end to end in data.
func NewMatrix[T Number](rows, cols int, data []T) *Matrix[T] {
	return &Matrix[T]{[2]int{rows, cols}, data}
}

// Data is the rows, end to end.
func (m *Matrix[T]) Data() []T { return m.data }

// Size implements Source.
func (m *Matrix[T]) Size() [2]int { return m.size }

// Layout implements Source.
func (m *Matrix[T]) Layout() Layout { return RowMajor }

// At implements Source.
func (m *Matrix[T]) At(row, col int32) T { return m.data[int(row)*m.size[Cols]+int(col)] }

// DenseLine implements Source.
func (m *Matrix[T]) DenseLine(s Side, v int32, scratch *Scratch[T]) []T {
	if s == Rows {
		return m.rows(int(v), int(v)+1)
	}
	return m.column(v, scratch)
}

// EdgeLine implements Source.
func (m *Matrix[T]) EdgeLine(Side, int32, *Scratch[T]) []Edge[T] { return nil }

func (m *Matrix[T]) rows(first, end int) []T { return m.data[first*m.size[Cols] : end*m.size[Cols]] }

// column gathers one column. A caller that walks the columns in order gets
// them a panel at a time, which reads each cache line once.
func (m *Matrix[T]) column(col int32, s *Scratch[T]) []T {
	rows, cols := m.size[Rows], m.size[Cols]
	start := col &^ (panelWidth - 1)
	inPanel := start == s.panelStart && len(s.panel) > 0
	if !inPanel && col == s.nextColumn && rows > 0 {
		s.panel = buffer.Sized(s.panel, min(panelWidth, cols)*rows)
		s.panelStart = start
		inPanel = true
		transposePanel(s.panel, rows, m.data[start:], cols, rows, min(panelWidth, cols-int(start)))
	}
	s.nextColumn = col + 1
	if inPanel {
		return s.panel[int(col-start)*rows:][:rows]
	}
	column, data, at := s.Dense(rows), m.data, int(col)
	for row := range column {
		column[row] = data[at]
		at += cols
	}
	return column
}

// transposePanel copies width columns of src to as many rows of dst.
func transposePanel[T Number](dst []T, dstStride int, src []T, srcStride, rows, width int) {
	if width < panelWidth {
		for row := range rows {
			for col := range width {
				dst[col*dstStride+row] = src[row*srcStride+col]
			}
		}
		return
	}
	line := func(col int) []T { return dst[col*dstStride:][:rows] }
	a, b, c, d, e, f, g, h := line(0), line(1), line(2), line(3), line(4), line(5), line(6), line(7)
	for row := range rows {
		from := (*[panelWidth]T)(src[row*srcStride:])
		a[row], b[row], c[row], d[row] = from[0], from[1], from[2], from[3]
		e[row], f[row], g[row], h[row] = from[4], from[5], from[6], from[7]
	}
}
