// Dispatch keeps drivers assigned to orders while both come and go. After each event it tells only
// the drivers whose job has changed.
package main

import (
	"context"
	"fmt"
	"log"

	"example.com/rematch/assign"
)

// longestPickup is the most blocks that a driver is sent to an order.
const longestPickup = 12

// dispatcher has a row for each driver and a column for each order, both by name.
type dispatcher = assign.Keyed[string, string, float64]

func newDispatcher(ctx context.Context) (*dispatcher, error) {
	empty, err := assign.NewPoints(assign.Manhattan, 2, nil, nil)
	if err != nil {
		return nil, err
	}
	empty, err = empty.Within(longestPickup)
	if err != nil {
		return nil, err
	}
	// Serve as many orders as possible, and then drive as little as possible.
	solver, err := assign.NewSolver(ctx, empty, assign.MatchMost())
	if err != nil {
		return nil, err
	}
	return assign.NewKeyed[string, string](solver, nil, nil)
}

// pickUp takes out a driver and their order in one step, so that nobody else is sent there in between.
func pickUp(ctx context.Context, d *dispatcher, driver string) error {
	order, found := d.ColOf(driver)
	if !found {
		return fmt.Errorf("%s has no order", driver)
	}
	return d.Batch(ctx, func() error {
		if err := d.RemoveCol(order); err != nil {
			return err
		}
		return d.RemoveRow(driver)
	})
}

func announce(d *dispatcher) {
	for move := range d.Moves() {
		switch {
		case move.Gained:
			fmt.Printf("  %s: go to the %s\n", move.Row, move.To)
		case d.HasRow(move.Row):
			fmt.Printf("  %s: stand by\n", move.Row)
		}
	}
}

// corner is a place on the street grid.
func corner(x, y float64) []float64 { return []float64{x, y} }

func main() {
	ctx := context.Background()
	d, err := newDispatcher(ctx)
	if err != nil {
		log.Fatal(err)
	}
	handled := func(event string, err error) {
		if err != nil {
			log.Fatalf("%s: %v", event, err)
		}
		fmt.Printf("%s: %d on the way, %g blocks\n", event, d.Size(), d.Total())
		announce(d)
	}
	handled("Ana starts", d.SetRowAt("Ana", corner(0, 0)))
	handled("Ben starts", d.SetRowAt("Ben", corner(10, 0)))
	handled("The bakery orders", d.SetColAt("bakery", corner(4, 0)))
	handled("The florist orders", d.SetColAt("florist", corner(0, 3)))
	handled("Ben drives on", d.SetRowAt("Ben", corner(8, 0)))
	handled("Chloe starts", d.SetRowAt("Chloe", corner(5, 1)))
	handled("Ana picks up", pickUp(ctx, d, "Ana"))
	handled("The pharmacy orders", d.SetColAt("pharmacy", corner(11, 2)))
	handled("Chloe goes home", d.RemoveRow("Chloe"))
}
