package assign_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"slices"

	"example.com/rematch/assign"
)

// minutes has three drivers down and three orders across.
func minutes() *assign.Dense[int] {
	p, err := assign.FromRows([][]int{
		{4, 1, 3},
		{2, 0, 5},
		{3, 2, 2},
	})
	if err != nil {
		log.Fatal(err)
	}
	return p
}

func newSolver() *assign.Solver[int] {
	s, err := assign.NewSolver(context.Background(), minutes())
	if err != nil {
		log.Fatal(err)
	}
	return s
}

func ExampleSolve() {
	p := minutes()
	r, err := assign.Solve(context.Background(), p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.ColOf, r.Total, assign.Verify(p, r))
	// Output: [1 0 2] 5 <nil>
}

func ExampleSolver() {
	s := newSolver()
	if err := s.SetRow(2, []int{1, 6, 9}); err != nil { // the third driver has moved
		log.Fatal(err)
	}
	for move := range s.Moves() {
		fmt.Printf("driver %d: order %d -> %d\n", move.Row, move.From, move.To)
	}
	fmt.Println("total", s.Total())
	// Output:
	// driver 0: order 1 -> 2
	// driver 1: order 0 -> 1
	// driver 2: order 2 -> 0
	// total 4
}

func ExampleSolver_Batch() {
	s := newSolver()
	err := s.Batch(context.Background(), func() error {
		if err := s.RemoveCol(0); err != nil {
			return err
		}
		_, err := s.AddCol([]int{9, 9, 1})
		return err
	})
	fmt.Println(s.Total(), err)
	// Output: 4 <nil>
}

func ExampleSolver_WhatIf() {
	s := newSolver()
	outcome, err := s.WhatIf(context.Background(), func() error { return s.RemoveRow(0) })
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("without driver 0:", outcome.Total, "now:", s.Total())
	// Output: without driver 0: 2 now: 5
}

func ExampleSolver_Regrets() {
	regrets, err := newSolver().Regrets(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range regrets {
		fmt.Printf("without (%d, %d) the total is %d worse\n", r.Row, r.Col, r.Loss)
	}
	// Output:
	// without (0, 1) the total is 1 worse
	// without (1, 0) the total is 1 worse
	// without (2, 2) the total is 1 worse
}

func ExampleRanked() {
	for a, err := range assign.Ranked(context.Background(), minutes()) {
		if err != nil {
			log.Fatal(err)
		}
		if a.Total > 7 {
			break
		}
		fmt.Println(a.Total)
	}
	// Output:
	// 5
	// 6
	// 6
	// 7
}

func ExampleMatchAny() {
	r, err := assign.Solve(context.Background(), minutes(), assign.MatchAny(1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.ColOf)
	// Output: [-1 1 -1]
}

func ExampleColCapacities() {
	r, err := assign.Solve(context.Background(), minutes(), assign.ColCapacities([]int{0, 2, 2}))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.RowsOf, r.Total)
	// Output: [[] [0 1] [2]] 3
}

func ExampleInfeasibleError() {
	p, err := assign.NewSparse(2, 3, []assign.Edge[float64]{{Row: 0, Col: 2, Cost: 1.5}, {Row: 1, Col: 2, Cost: 0}})
	if err != nil {
		log.Fatal(err)
	}
	_, err = assign.Solve(context.Background(), p)
	if infeasible, ok := errors.AsType[*assign.InfeasibleError](err); ok {
		fmt.Println("rows", infeasible.Rows, "share columns", infeasible.Cols)
	}
	// Output: rows [0 1] share columns [2]
}

func ExampleKeyed() {
	k, err := assign.NewKeyed(newSolver(), []string{"Ana", "Ben", "Chloe"}, []int{101, 102, 103})
	if err != nil {
		log.Fatal(err)
	}
	err = k.Batch(context.Background(), func() error {
		return errors.Join(k.RemoveRow("Ben"), k.SetRow("Dev", map[int]int{102: 1, 103: 9}))
	})
	if err != nil {
		log.Fatal(err)
	}
	for move := range k.Moves() {
		if move.Gained {
			fmt.Println(move.Row, "takes order", move.To)
		}
	}
	// Output:
	// Ana takes order 101
	// Dev takes order 102
}

func ExampleSolver_RowsOf() {
	s, err := assign.NewSolver(context.Background(), minutes(), assign.ColCapacities([]int{1, 2, 1}))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(slices.Sorted(s.RowsOf(1)))
	// Output: [0 1]
}

func ExampleFrom() {
	published := assign.From(assign.Pair{Row: 0, Col: 0}, assign.Pair{Row: 1, Col: 1}, assign.Pair{Row: 2, Col: 2})
	for _, cost := range []int{0, 1} {
		r, err := assign.Solve(context.Background(), minutes(), published, assign.MoveCost(cost))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(r.ColOf, r.Total)
	}
	// Output:
	// [1 0 2] 5
	// [0 1 2] 6
}
