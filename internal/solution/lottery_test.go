package solution

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/rematch/internal/input"
	"example.com/rematch/internal/job"
)

func placed(t *testing.T, file string, flags job.Flags) map[string]string {
	t.Helper()
	costs, err := input.ReadCosts(t.Context(), "-", input.Options{Stdin: strings.NewReader(file)})
	if err != nil {
		t.Fatal(err)
	}
	answer, err := Solve(t.Context(), costs.With(flags))
	if err == nil {
		_, err = verifyJSON(t, costs, toJSON(t, answer))
	}
	if err != nil {
		t.Fatal(err)
	}
	got := map[string]string{}
	for _, pair := range answer.Document.Pairs {
		got[pair.Row] += pair.Col
	}
	return got
}

// shuffledTable writes the costs with their rows and columns in a random order.
func shuffledTable(rng *rand.Rand, costs [][]int) string {
	var table strings.Builder
	cols := rng.Perm(len(costs[0]))
	for _, col := range cols {
		fmt.Fprint(&table, ",c", col)
	}
	for _, row := range rng.Perm(len(costs)) {
		fmt.Fprint(&table, "\nr", row)
		for _, col := range cols {
			fmt.Fprint(&table, ",", costs[row][col])
		}
	}
	return table.String()
}

func TestTheLotteryIgnoresTheOrderOfTheFile(t *testing.T) {
	for seed := range uint64(100) {
		rng := rand.New(rand.NewPCG(seed, 2))
		costs, cols := make([][]int, 2+rng.IntN(9)), 2+rng.IntN(4)
		for k := range len(costs) * cols {
			costs[k/cols] = append(costs[k/cols], rng.IntN(2))
		}
		flags := job.Flags{Match: job.MatchMost, Goals: job.Goals{Seed: &seed, Balance: seed%3 == 0}}
		if seed%2 == 0 {
			flags.ColCapacity = &job.Capacity{All: 2}
		}
		if one, other := placed(t, shuffledTable(rng, costs), flags), placed(t, shuffledTable(rng, costs), flags); !maps.Equal(one, other) {
			t.Fatalf("seed %d: %v in one order, %v in another", seed, one, other)
		}
	}
}

func TestTheSameWishesHaveTheSameChances(t *testing.T) {
	const draws, people = 600, 6
	file := "Name,Choice 1,Choice 2\n"
	for k := range people {
		file += fmt.Sprintf("p%d,Art,Judo\n", k)
	}
	counts := map[[2]string]int{}
	for seed := range uint64(draws) {
		got := placed(t, file, job.Flags{Match: job.MatchMost, ColCapacity: &job.Capacity{All: 2}, Goals: job.Goals{Seed: &seed}})
		for k := range people {
			name := fmt.Sprint("p", k)
			counts[[2]string{name, got[name]}]++
		}
	}
	// Art, Judo and nothing each have a chance of a third.
	for outcome, count := range counts {
		if deviation := math.Sqrt(draws * 2.0 / 9); len(counts) != 3*people || math.Abs(float64(count)-draws/3) > 4*deviation {
			t.Errorf("%q came %d times in %d draws", outcome, count, draws)
		}
	}
}
