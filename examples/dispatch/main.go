// Dispatch keeps drivers assigned to orders while both come and go. After each event it tells only
// the drivers whose job has changed.
package main

import (
	"context"
	"fmt"
	"log"
	"slices"

	"example.com/rematch/assign"
)

// longestPickup is the most blocks that a driver is sent to an order.
const longestPickup = 12

// party is a driver or an order, at a corner of the street grid.
type party struct {
	name string
	x, y float64
}

func (p party) at() []float64 { return []float64{p.x, p.y} }

// dispatcher has a row for each driver and a column for each order. The solver's indexes never shift,
// so two slices are enough to tell who is who.
type dispatcher struct {
	solver          *assign.Solver[float64]
	drivers, orders []party
}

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
	return &dispatcher{solver: solver}, err
}

// driverAt handles a driver who starts work or has moved.
func (d *dispatcher) driverAt(driver party) error {
	row := indexOf(d.drivers, driver.name)
	var err error
	if row >= 0 && d.solver.HasRow(row) {
		err = d.solver.SetRowAt(row, driver.at())
	} else {
		row, err = d.solver.AddRowAt(driver.at())
	}
	if err != nil {
		return err
	}
	d.drivers = put(d.drivers, row, driver)
	return nil
}

func (d *dispatcher) orderPlaced(order party) error {
	col, err := d.solver.AddColAt(order.at())
	if err != nil {
		return err
	}
	d.orders = put(d.orders, col, order)
	return nil
}

func (d *dispatcher) driverLeft(name string) error {
	return d.solver.RemoveRow(indexOf(d.drivers, name))
}

// pickedUp takes out a driver and their order in one step, so that nobody else is sent there in between.
func (d *dispatcher) pickedUp(ctx context.Context, name string) error {
	row := indexOf(d.drivers, name)
	return d.solver.Batch(ctx, func() error {
		if err := d.solver.RemoveCol(d.solver.ColOf(row)); err != nil {
			return err
		}
		return d.solver.RemoveRow(row)
	})
}

func (d *dispatcher) announce() {
	for move := range d.solver.Moves() {
		switch name := d.drivers[move.Row].name; {
		case move.To != assign.Unmatched:
			fmt.Printf("  %s: go to the %s\n", name, d.orders[move.To].name)
		case d.solver.HasRow(move.Row):
			fmt.Printf("  %s: stand by\n", name)
		}
	}
}

func indexOf(parties []party, name string) int {
	return slices.IndexFunc(parties, func(p party) bool { return p.name == name })
}

// put stores a party under the index that the solver gave: a vacant one, or the next.
func put(parties []party, index int, p party) []party {
	if index == len(parties) {
		return append(parties, p)
	}
	parties[index] = p
	return parties
}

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
		fmt.Printf("%s: %d on the way, %g blocks\n", event, d.solver.Size(), d.solver.Total())
		d.announce()
	}
	handled("Ana starts", d.driverAt(party{"Ana", 0, 0}))
	handled("Ben starts", d.driverAt(party{"Ben", 10, 0}))
	handled("The bakery orders", d.orderPlaced(party{"bakery", 4, 0}))
	handled("The florist orders", d.orderPlaced(party{"florist", 0, 3}))
	handled("Ben drives on", d.driverAt(party{"Ben", 8, 0}))
	handled("Chloe starts", d.driverAt(party{"Chloe", 5, 1}))
	handled("Ana picks up", d.pickedUp(ctx, "Ana"))
	handled("The pharmacy orders", d.orderPlaced(party{"pharmacy", 11, 2}))
	handled("Chloe goes home", d.driverLeft("Chloe"))
}
