// Command placement times the placing of people by their choices, under minimums, groups and the
// lottery, against LEMON's network simplex on the same model. See ../README.md.
package main

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"time"

	"example.com/rematch/assign"
	"example.com/rematch/bench/internal/peer"
	"example.com/rematch/bench/internal/timing"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/solution"
)

const (
	choices   = 10
	groupSize = 5
)

// instance has options whose popularity falls as 1/rank^skew, and groups that hold so many percent of the people.
type instance struct {
	people, options int
	skew            float64
	percent         int
}

func main() {
	people := flag.Int("people", 20_000, "how many choose, among a fortieth as many options")
	flag.Parse()
	if err := compare(context.Background(), *people); err != nil {
		fmt.Fprintln(os.Stderr, "placement:", err)
		os.Exit(1)
	}
}

func compare(ctx context.Context, people int) error {
	options := people / 40 / groupSize * groupSize
	if options < choices {
		return fmt.Errorf("-people %d gives fewer options than the %d choices", people, choices)
	}
	lemon, err := peer.Builtin(ctx, "lemon")
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "placement")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	fmt.Println("| skew | room | `assign.Solve` | whole job | LEMON |\n| --- | --- | --- | --- | --- |")
	for _, skew := range []float64{0, 0.3, 0.5, 0.6} {
		for _, percent := range []int{105, 130} {
			if err := (instance{people, options, skew, percent}).compare(ctx, lemon, filepath.Join(dir, "flow")); err != nil {
				return err
			}
		}
	}
	return nil
}

func (in instance) compare(ctx context.Context, lemon peer.Peer, file string) error {
	costs, flags := in.draw()
	if err := costs.PriceChoices(); err != nil {
		return err
	}
	if err := os.WriteFile(file, in.asFlow(costs, flags), 0o600); err != nil {
		return err
	}
	theirs, err := lemon.Run(ctx, file, time.Minute)
	if err != nil {
		return err
	}
	problem, err := costs.Ints.Problem()
	if err != nil {
		return err
	}
	options, err := job.Options[int64](costs.With(flags))
	if err != nil {
		return err
	}
	var alone, whole timing.Samples
	for !alone.Enough() {
		start := time.Now()
		if _, err := assign.Solve(ctx, problem, options...); err != nil {
			return err
		}
		middle := time.Now()
		answer, err := solution.Solve(ctx, costs.With(flags))
		if err != nil {
			return err
		}
		alone, whole = append(alone, middle.Sub(start).Seconds()), append(whole, time.Since(middle).Seconds())
		if total, _ := answer.Document.Total.Float64(); total != theirs.Total {
			return fmt.Errorf("%+v: the total is %v, and LEMON's %v", in, total, theirs.Total)
		}
	}
	fmt.Printf("| %v | %d%% | %.0f ms | %.0f ms | %.0f ms |\n", in.skew, in.percent, 1e3*alone.Median(), 1e3*whole.Median(), 1e3*theirs.Seconds)
	return nil
}

func (in instance) draw() (*job.Problem, job.Flags) {
	rng := rand.New(rand.NewPCG(1, 2))
	costs := &job.Problem{Costs: job.Costs{Choices: &job.Choices{}}}
	for person := range in.people {
		costs.Rows.Names = append(costs.Rows.Names, fmt.Sprint("person ", person))
		for chosen := map[int]bool{}; len(chosen) < choices; {
			if option := int(float64(in.options) * math.Pow(rng.Float64(), 1/(1-in.skew))); !chosen[option] {
				chosen[option] = true
				costs.Choices.Ranks = append(costs.Choices.Ranks, assign.Edge[int]{Row: person, Col: option, Cost: len(chosen)})
			}
		}
	}
	mean := in.people / in.options
	capacities, minimums, groups := make([]int, in.options), make([]int, in.options), make([]job.Group, in.options/groupSize)
	for k, option := range rng.Perm(in.options) {
		costs.Cols.Names = append(costs.Cols.Names, fmt.Sprint("option ", k))
		capacities[option], minimums[option] = mean+rng.IntN(mean), mean/2+rng.IntN(mean/4)
		g := &groups[k/groupSize]
		g.Name, g.Members, g.Capacity = fmt.Sprint("group ", k/groupSize), append(g.Members, option), groupSize*mean*in.percent/100
	}
	costs.Rows.Named, costs.Cols.Named = true, true
	rules := job.Rules{ColMin: &job.Capacity{Each: minimums}, ColGroups: groups}
	return costs, job.Flags{Match: job.MatchAll, ColCapacity: &job.Capacity{Each: capacities}, Rules: rules}
}

// asFlow writes the model in DIMACS form. Its nodes are the people, the options, the groups and the sink, from 1.
func (in instance) asFlow(costs *job.Problem, flags job.Flags) []byte {
	var file bytes.Buffer
	firstOption := in.people + 1
	firstGroup := firstOption + in.options
	sink := firstGroup + len(flags.ColGroups)
	fmt.Fprintln(&file, "p min", sink, len(costs.Choices.Ranks)+in.options+len(flags.ColGroups))
	for person := range in.people {
		fmt.Fprintln(&file, "n", person+1, 1)
	}
	fmt.Fprintln(&file, "n", sink, -in.people)
	for _, choice := range costs.Choices.Ranks {
		fmt.Fprintln(&file, "a", choice.Row+1, firstOption+choice.Col, 0, 1, choice.Cost)
	}
	for k, group := range flags.ColGroups {
		for _, option := range group.Members {
			fmt.Fprintln(&file, "a", firstOption+option, firstGroup+k, flags.ColMin.Of(option), flags.ColCapacity.Of(option), 0)
		}
		fmt.Fprintln(&file, "a", firstGroup+k, sink, 0, group.Capacity, 0)
	}
	return file.Bytes()
}
