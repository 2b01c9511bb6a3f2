package bridge

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"unsafe"
)

// solveMatrices solves a stack of one shape. Its first buffer holds the costs. Its second
// takes the rows of all the results, and then their columns.
func solveMatrices(ctx context.Context, r *request) (reply, error) {
	m := &r.Matrices
	var result reply
	err := onAllCores(m.Count, func(first, end int) error {
		pairs, err := m.solveRange(ctx, r.memory[0], r.memory[1], first, end)
		if first == 0 {
			result.Pairs = pairs
		}
		return err
	})
	return result, err
}

// solveList solves matrices that each have a shape and a buffer of their own. Four buffers come before
// those: the shapes, where each result starts, the results, and their numbers of pairs.
func solveList(ctx context.Context, r *request) (reply, error) {
	type shape struct{ rows, cols, floats int64 }
	count := r.Matrices.Count
	shapes := unsafe.Slice((*shape)(r.memory[0]), count)
	starts := unsafe.Slice((*int64)(r.memory[1]), count)
	out := r.memory[2]
	counts := unsafe.Slice((*int64)(r.memory[3]), count)
	cells := r.memory[4:]
	return reply{}, onAllCores(count, func(first, end int) error {
		m := r.Matrices
		m.Count = 1
		for k := first; k < end; k++ {
			m.Rows, m.Cols = int(shapes[k].rows), int(shapes[k].cols)
			m.Floats = shapes[k].floats != 0
			m.before = k
			pairs, err := m.solveRange(ctx, cells[k], unsafe.Add(out, starts[k]*int64(unsafe.Sizeof(int64(0)))), 0, 1)
			if err != nil {
				return err
			}
			counts[k] = int64(pairs)
		}
		return nil
	})
}

// onAllCores gives each core a range of the numbers below count, and returns the error of the first that has one.
func onAllCores(count int, work func(first, end int) error) error {
	workers := max(min(runtime.GOMAXPROCS(0), count), 1)
	errs := make([]error, workers)
	share := func(w int) { errs[w] = work(count*w/workers, count*(w+1)/workers) }
	var others sync.WaitGroup
	for w := 1; w < workers; w++ {
		others.Go(func() { share(w) })
	}
	share(0)
	others.Wait()
	return cmp.Or(errs...)
}
