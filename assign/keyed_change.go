package assign

import "context"

// SetRow replaces the costs of a row, and forbids its pairs with the columns that are left out.
// A key that is new adds a row, with a capacity of 1.
func (k *Keyed[R, C, T]) SetRow(row R, costs map[C]T) error {
	return k.change(func() error { return setByKey(k.solver, k.rows, k.cols, row, costs) })
}

// SetCol is [Keyed.SetRow] for a column.
func (k *Keyed[R, C, T]) SetCol(col C, costs map[R]T) error {
	return k.change(func() error { return setByKey(k.solver, k.cols, k.rows, col, costs) })
}

// SetRowAt moves a row to a point, or adds it there, in a Solver that holds [Points].
func (k *Keyed[R, C, T]) SetRowAt(row R, at []float64) error {
	return k.change(func() error {
		return fillByKey(k.solver, k.rows, row, func(i int) error { return k.solver.setPoint(rowSide, i, at) })
	})
}

// SetColAt is [Keyed.SetRowAt] for a column.
func (k *Keyed[R, C, T]) SetColAt(col C, at []float64) error {
	return k.change(func() error {
		return fillByKey(k.solver, k.cols, col, func(j int) error { return k.solver.setPoint(colSide, j, at) })
	})
}

// SetCost replaces one cost; [Forbidden] removes the pair.
func (k *Keyed[R, C, T]) SetCost(row R, col C, cost T) error {
	return k.changePair(row, col, func(i, j int) error { return k.solver.SetCost(i, j, cost) })
}

// Pin is [Solver.Pin].
func (k *Keyed[R, C, T]) Pin(row R, col C) error { return k.changePair(row, col, k.solver.Pin) }

// Unpin is [Solver.Unpin].
func (k *Keyed[R, C, T]) Unpin(row R, col C) error { return k.changePair(row, col, k.solver.Unpin) }

// RemoveRow takes out a row and its key.
func (k *Keyed[R, C, T]) RemoveRow(row R) error {
	return k.changeRow(row, func(i int) error {
		k.rows.remove(row)
		return k.solver.RemoveRow(i)
	})
}

// RemoveCol takes out a column and its key.
func (k *Keyed[R, C, T]) RemoveCol(col C) error {
	return k.changeCol(col, func(j int) error {
		k.cols.remove(col)
		return k.solver.RemoveCol(j)
	})
}

// SetRowCapacity is [Solver.SetRowCapacity].
func (k *Keyed[R, C, T]) SetRowCapacity(row R, n int) error {
	return k.changeRow(row, func(i int) error { return k.solver.SetRowCapacity(i, n) })
}

// SetColCapacity is [Solver.SetColCapacity].
func (k *Keyed[R, C, T]) SetColCapacity(col C, n int) error {
	return k.changeCol(col, func(j int) error { return k.solver.SetColCapacity(j, n) })
}

// SetRowMinimum is [Solver.SetRowMinimum].
func (k *Keyed[R, C, T]) SetRowMinimum(row R, n int) error {
	return k.changeRow(row, func(i int) error { return k.solver.SetRowMinimum(i, n) })
}

// SetColMinimum is [Solver.SetColMinimum].
func (k *Keyed[R, C, T]) SetColMinimum(col C, n int) error {
	return k.changeCol(col, func(j int) error { return k.solver.SetColMinimum(j, n) })
}

// change makes one step, alone or as part of the open batch. Keys are looked up inside it, so that an
// unknown one refuses the batch even if the caller drops the error.
func (k *Keyed[R, C, T]) change(step func() error) error { return k.Batch(context.Background(), step) }

func (k *Keyed[R, C, T]) changeRow(row R, step func(i int) error) error {
	return k.change(func() error { return k.rows.with(row, step) })
}

func (k *Keyed[R, C, T]) changeCol(col C, step func(j int) error) error {
	return k.change(func() error { return k.cols.with(col, step) })
}

func (k *Keyed[R, C, T]) changePair(row R, col C, step func(i, j int) error) error {
	return k.changeRow(row, func(i int) error {
		return k.cols.with(col, func(j int) error { return step(i, j) })
	})
}

func setByKey[K, L comparable, T Cost](s *Solver[T], own *directory[K], other *directory[L], key K, costs map[L]T) error {
	to, edgeCosts, err := edgesTo(other, costs)
	if err != nil {
		return err
	}
	return fillByKey(s, own, key, func(v int) error { return s.setEdges(own.side, v, to, edgeCosts) })
}

// fillByKey gives a key an index if it has none, and then its costs.
func fillByKey[K comparable, T Cost](s *Solver[T], d *directory[K], key K, fill func(v int) error) error {
	v := d.index(key)
	if v == Unmatched {
		v = int(s.state.Add(d.side))
		d.add(key, v)
	}
	return fill(v)
}
