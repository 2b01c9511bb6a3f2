// A user's program, built in a module of its own.
package main

import (
	"context"
	"fmt"
	"log"

	"example.com/rematch/assign"
	"example.com/rematch/fair"
)

func main() {
	ctx := context.Background()
	result := must(assign.Solve(ctx, must(assign.FromRows([][]int{{4, 1}, {2, 6}}))))
	fmt.Println(result.ColOf, result.Total)
	fmt.Println(must(fair.Divide(ctx, must(fair.NewTable([][]float64{{9, 1}, {1, 9}})), fair.Auto)))
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
