package basic

// Indexes returns 0, 1, …, n−1.
func Indexes[T int | int32](n int) []T {
	list := make([]T, n)
	for i := range list {
		list[i] = T(i)
	}
	return list
}

// NewRows returns a table of zeros, in one block of memory.
func NewRows[T any](rows, cols int) [][]T {
	cells, table := make([]T, rows*cols), make([][]T, rows)
	for row := range table {
		table[row] = cells[row*cols : (row+1)*cols]
	}
	return table
}
