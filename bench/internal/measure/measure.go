// Package measure times rematch on an instance and checks what it returns.
package measure

import (
	"context"
	"fmt"
	"runtime"
	"time"

	"example.com/rematch/assign"
	"example.com/rematch/bench/internal/family"
	"example.com/rematch/bench/internal/timing"
)

// Figures are rematch's performance on one variant of one instance.
type Figures struct {
	Variant     Variant
	Total       float64
	Solve       float64 // median seconds
	SolveBytes  float64 // allocated by one Solve
	Row, Col    Updates
	SolverBytes float64 // held by a Solver after its updates
	Cells       int     // costs in the instance
}

// Updates sums up a run of updates on one side. It is zero where none were made.
type Updates struct {
	Mean, P99 float64 // seconds
	Allocs    float64 // per update
}

// Plan says what to measure on each instance.
type Plan struct {
	Seed     uint64
	Updates  int // for each side
	Variants []Variant
}

// Run returns the figures of the plain variant, then those of the plan's other variants.
func (p Plan) Run(ctx context.Context, spec family.Spec) ([]Figures, error) {
	plain, err := p.runVariant(ctx, spec, Plain, 0)
	if err != nil {
		return nil, err
	}
	all := []Figures{plain}
	for _, variant := range p.Variants {
		if variant == Plain || variant == Int64 && spec.Sparse() || variant == Float64 && !spec.Sparse() {
			continue
		}
		figures, err := p.runVariant(ctx, spec, variant, plain.Total)
		if err != nil {
			return nil, fmt.Errorf("variant %s: %w", variant, err)
		}
		all = append(all, figures)
	}
	return all, nil
}

func (p Plan) runVariant(ctx context.Context, spec family.Spec, variant Variant, plainTotal float64) (Figures, error) {
	instance := spec.Generate(p.Seed) // afresh, so that every variant gets the same updates
	figures := Figures{Variant: variant, Cells: len(instance.Dense) + len(instance.Edges)}
	var err error
	if variant == Int64 || spec.Sparse() && variant != Float64 && !instance.Partial {
		err = newSetup[int64](variant, instance, plainTotal).measure(ctx, instance, p.Updates, &figures)
	} else {
		err = newSetup[float64](variant, instance, plainTotal).measure(ctx, instance, p.Updates, &figures)
	}
	return figures, err
}

func (s setup[T]) measure(ctx context.Context, instance *family.Instance, updates int, figures *Figures) error {
	problem, err := s.problem(instance)
	if err != nil {
		return err
	}
	if err := s.measureSolve(ctx, problem, figures); err != nil {
		return err
	}
	if updates == 0 || instance.Redraw == nil {
		return nil
	}
	return s.measureSolver(ctx, problem, instance, updates, figures)
}

func (s setup[T]) measureSolve(ctx context.Context, problem assign.Problem[T], figures *Figures) error {
	var samples timing.Samples
	var result *assign.Result[T]
	before := collectedMemory()
	for !samples.Enough() {
		var err error
		start := time.Now()
		result, err = assign.Solve(ctx, problem, s.options...)
		if err != nil {
			return err
		}
		samples = append(samples, time.Since(start).Seconds())
		if len(samples) == 1 { // later solves may reuse the first one's memory
			figures.SolveBytes = float64(memory().TotalAlloc - before.TotalAlloc)
		}
	}
	figures.Solve, figures.Total = samples.Median(), float64(result.Total)
	return assign.Verify(problem, result, s.options...)
}

func (s setup[T]) measureSolver(ctx context.Context, problem assign.Problem[T], instance *family.Instance, updates int, figures *Figures) error {
	before := collectedMemory()
	solver, err := assign.NewSolver(ctx, problem, s.options...)
	if err != nil {
		return err
	}
	figures.Row, err = s.measureUpdates(ctx, solver, instance, family.Row, updates)
	if err != nil {
		return err
	}
	figures.Col, err = s.measureUpdates(ctx, solver, instance, family.Col, updates)
	if err != nil {
		return err
	}
	figures.SolverBytes = float64(collectedMemory().HeapAlloc) - float64(before.HeapAlloc)
	runtime.KeepAlive(problem)
	runtime.KeepAlive(instance)
	return assign.Verify(solver.Problem(), solver.Result(), s.options...)
}

func (s setup[T]) measureUpdates(ctx context.Context, solver *assign.Solver[T], instance *family.Instance, side family.Side, count int) (Updates, error) {
	samples := make(timing.Samples, count)
	costs := make([]T, 0, max(instance.Rows, instance.Cols))
	before := collectedMemory()
	for k := range samples {
		if err := ctx.Err(); err != nil {
			return Updates{}, err
		}
		line := instance.Redraw(side)
		costs = s.appendCosts(costs[:0], line.Costs)
		start := time.Now()
		if err := update(solver, side, line, costs); err != nil {
			return Updates{}, fmt.Errorf("update %d: %w", k+1, err)
		}
		samples[k] = time.Since(start).Seconds()
	}
	allocs := float64(memory().Mallocs-before.Mallocs) / float64(count)
	return Updates{Mean: samples.Mean(), P99: samples.Percentile(99), Allocs: allocs}, nil
}

func update[T assign.Cost](solver *assign.Solver[T], side family.Side, line family.Line, costs []T) error {
	switch dense := line.Partners == nil; {
	case dense && side == family.Row:
		return solver.SetRow(line.Index, costs)
	case dense:
		return solver.SetCol(line.Index, costs)
	case side == family.Row:
		return solver.SetRowEdges(line.Index, line.Partners, costs)
	default:
		return solver.SetColEdges(line.Index, line.Partners, costs)
	}
}

// collectedMemory collects twice, since pooled memory outlives one collection.
func collectedMemory() runtime.MemStats {
	runtime.GC()
	runtime.GC()
	return memory()
}

func memory() runtime.MemStats {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats
}
