package division

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/rematch/fair"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/names"
)

func household() *job.Values {
	return &job.Values{
		Agents: []string{"Zoë", "Ben"}, Items: []string{"sofa", "lamp", "rug"},
		Worth: [][]float64{{60, 0.1, 0.2}, {50, 10, 20}},
	}
}

func verify(t *testing.T, values *job.Values, result []byte) error {
	claim, err := ParseClaim(result)
	if err == nil {
		_, err = Verify(t.Context(), values, claim)
	}
	return err
}

// randomFlags draws flags that the values allow, and may make the values fit them.
func randomFlags(r *rand.Rand, values *job.Values, chores bool) job.DivideFlags {
	flags := job.DivideFlags{Seed: new(r.Uint64())}
	switch kind := r.IntN(6); {
	case kind == 0:
		flags.Method = fair.LeastEnvy
	case kind == 1:
		flags.Rent, values.Items = new(float64(r.IntN(5000))/100), values.Agents
		for agent := range values.Worth {
			values.Worth[agent] = nil
			for range values.Items {
				values.Worth[agent] = append(values.Worth[agent], float64(r.IntN(90)-9)/3)
			}
		}
	case chores:
	case kind == 2:
		flags.Payments = true
	case kind == 3:
		flags.Payments = r.IntN(2) == 0
		flags.Shares = map[string]float64{}
		for _, agent := range values.Agents {
			flags.Shares[agent] = 1 / float64(1+r.IntN(7))
		}
	case kind == 4:
		flags.AgentCapacity, flags.ItemCapacity = &job.Capacity{All: r.IntN(4)}, &job.Capacity{All: r.IntN(4)}
		return flags
	default:
		flags.Chores = true
	}
	return flags
}

func TestTheOrderOfLinesAndColumnsDoesNotMatter(t *testing.T) {
	for seed := range 300 {
		r := rand.New(rand.NewPCG(uint64(seed), 2))
		values := &job.Values{Agents: names.Positions(2 + r.IntN(4)), Items: names.Positions(1 + r.IntN(8)), AgentsNamed: true, ItemsNamed: true}
		chores := seed%4 == 0
		for agent := range values.Agents {
			values.Worth = append(values.Worth, make([]float64, len(values.Items)))
			for item := range values.Items {
				if values.Worth[agent][item] = float64(r.IntN(3)); chores {
					values.Worth[agent][item]--
				}
			}
		}
		flags := randomFlags(r, values, chores)
		outcome := func() map[string]string {
			doc, err := Divide(t.Context(), values, flags)
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			got := map[string]string{}
			for _, s := range doc.Shares {
				got[s.Agent] = fmt.Sprint(slices.Sorted(slices.Values(s.Items)), s.Rent, s.Payment, s.Settlement)
			}
			return got
		}
		forwards := outcome()
		values.Items = slices.Clone(values.Items)
		slices.Reverse(values.Agents)
		slices.Reverse(values.Items)
		slices.Reverse(values.Worth)
		for _, row := range values.Worth {
			slices.Reverse(row)
		}
		if backwards := outcome(); !maps.Equal(forwards, backwards) {
			t.Fatalf("seed %d: %v and %v", seed, forwards, backwards)
		}
	}
}

func TestVerifyChecksTheTerms(t *testing.T) {
	values := &job.Values{
		Agents: []string{"Ana", "Ben"}, Items: []string{"a", "b"}, Worth: [][]float64{{900, 100}, {550, 450}},
		Seats: &job.Seats{ItemCapacity: &job.Capacity{Each: []int{2, 1}}, AgentConflicts: [][2]int{{0, 1}}},
	}
	const rooms, swapped, seats = `"bundles": {"Ana": ["a"], "Ben": ["b"]}`, `"bundles": {"Ana": ["b"], "Ben": ["a"]}`, `, "flags": {"seats": true}`
	for result, want := range map[string]string{
		rooms + `, "best_nash": true`:    "",
		swapped + `, "best_nash": false`: "",
		swapped + `, "best_nash": true`:  "divide finds a higher Nash welfare",

		rooms + `, "rents": {"Ana": 725, "Ben": 275}`:                          "",
		rooms + `, "rents": {"Ana": 725, "Ben": 275}, "flags": {"rent": 1001}`: "add up to 1000.00, but the total is 1001.00",
		rooms + `, "rents": {"Ana": 550, "Ben": 450}`:                          "has 0.00 left and could have 175.00",
		rooms + `, "rents": {"Ana": 500, "Ben": 500}`:                          "not envy-free: Ben prefers Ana's room at its rent (50.00 left against -50.00)",
		rooms + `, "rents": {"Ana": 325, "Ben": -125}`:                         "a rent is negative",
		rooms + `, "rents": {"Ana": 725}`:                                      `"rents" leaves out "Ben"`,
		rooms + `, "rents": {"Ana": 725, "Ben": 275}, "payments": {}`:          "--rent cannot be combined with --payments",

		rooms + `, "flags": {"shares": {"Ana": 1, "Ben": 2}}, "fair_shares": {"Ben": 500}`: `500 for "Ben", but it should be 666.6`,
		rooms + `, "flags": {"shares": {"Ana": 1}}`:                                        `"shares" leaves out "Ben"`,
		rooms + `, "flags": {"shares": {"Ana": 1, "Ben": 0}}`:                              `agent "Ben": the share is 0`,
		rooms + `, "flags": {"shares": {}, "seats": true}`:                                 "--shares cannot be combined with --seats",

		`"bundles": {"Ana": ["a"], "Ben": ["a", "b"]}, "envy_free": true` + seats: "",
		rooms + seats:                            "a seat is empty that someone wants and could add: a",
		swapped + seats:                          `agent "Ana", item "b": the agent cannot hold the item`,
		`"bundles": {"Ben": ["a", "a"]}` + seats: "given twice",
	} {
		err := verify(t, values, []byte("{"+result+"}"))
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s:\ngot %v, want %q", result, err, want)
		}
	}
}

func TestVerifyAcceptsEveryResultOfDivide(t *testing.T) {
	for seed := range 1200 {
		r := rand.New(rand.NewPCG(uint64(seed), 1))
		values := &job.Values{Agents: names.Positions(1 + r.IntN(5)), Items: names.Positions(r.IntN(9))}
		chores := seed%7 == 0
		for range values.Agents {
			row, scale := make([]float64, len(values.Items)), []float64{1, 0.1, 1e-15, 1e14, 1e40, 1.0 / 3}[r.IntN(6)]
			for item := range row {
				if row[item] = scale * float64(r.IntN(9)); chores && r.IntN(2) == 0 {
					row[item] = -row[item]
				}
			}
			values.Worth = append(values.Worth, row)
		}
		flags := randomFlags(r, values, chores)
		if agents, items := len(values.Agents), len(values.Items); seed%2 == 0 && min(agents, items) > 2 && !flags.HasSeats() {
			flags.Pin, flags.Forbid = [][2]int{{r.IntN(agents), 0}}, [][2]int{{r.IntN(agents), 1}}
			if flags.Chores {
				values.Cannot = [][2]int{{r.IntN(agents), 2}}
			}
		}
		doc, err := Divide(t.Context(), values, flags)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		var result bytes.Buffer
		err = doc.WriteJSON(&result)
		if failed := verify(t, values, result.Bytes()); errors.Join(err, failed) != nil {
			t.Fatalf("seed %d: %v, %v in %s", seed, err, failed, &result)
		}
	}
}

func TestVerify(t *testing.T) {
	const fine = `"bundles": {"Zoë": ["sofa"], "Ben": ["rug", "lamp"]}`
	for result, want := range map[string]string{
		fine: "",
		`"bundles": {" Zoe\u0308": ["sofa "], "Ben": ["rug", "lamp"]}, "note": 1`: "",
		fine + `, "values": {"Ben": 30}, "efx": true, "envy_free": false`:         "",
		fine + `, "payments": {"Ben": 20}, "transfers": {"Zoë": -10, "Ben": 10}`:  "",

		`"bundles": null`:                                                      `no "bundles"`,
		`"bundles": {"Ben": "sofa"}`:                                           `at "/bundles/Ben"`,
		`"bundles": {"Ben": [], "Ben": []}`:                                    `duplicate`,
		`"bundles": {"Ben": [], "Ben ": []}`:                                   `"Ben" twice`,
		`"bundles": {"Al": []}`:                                                `"Al", who is not in the input`,
		`"bundles": {"Ben": ["vase"]}`:                                         `"vase", which is not in the input`,
		`"bundles": {"Ben": ["rug"], "Zoë": ["rug"]}`:                          `"rug" is given twice: to "Zoë" and to "Ben"`,
		`"bundles": {"Ben": ["sofa"]}`:                                         `nobody has lamp, rug`,
		`"bundles": {"Ben": ["sofa", "lamp", "rug"]}`:                          `not EF1: Zoë prefers Ben's bundle (60.3 against 0), whichever`,
		fine + `, "envy_free": true`:                                           `"envy_free" is true, but it is false`,
		fine + `, "values": {"Ben": 30.001}`:                                   `30.001 for "Ben", but it should be 30`,
		fine + `, "payments": {"Ben": 19}`:                                     `19 for "Ben", but it should be 20`,
		fine + `, "payments": {}`:                                              `0 for "Ben", but it should be 20`,
		fine + `, "transfers": {"Ben": 10}`:                                    `0 for "Zoë", but it should be -10`,
		`"bundles": {"Ben": ["sofa"], "Zoë": ["rug", "lamp"]}, "payments": {}`: `no payments remove the envy`,
	} {
		err := verify(t, household(), []byte("{"+result+"}"))
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s:\ngot %v, want %q", result, err, want)
		}
	}
}

func TestVerifyChecksPinsAndMoney(t *testing.T) {
	values := &job.Values{Agents: []string{"Ana", "Ben"}, Items: []string{"a", "b"}, Worth: [][]float64{{90, 10}, {60, 30}}}
	const (
		split, swapped, all = `"bundles": {"Ana": ["a"], "Ben": ["b"]}`, `"bundles": {"Ana": ["b"], "Ben": ["a"]}`, `"bundles": {"Ana": ["a", "b"]}`
		settled             = split + `, "settlement": {"Ana": -15, "Ben": 15}`
		shares              = `, "flags": {"shares": {"Ana": 1, "Ben": 2}}`
	)
	for result, want := range map[string]string{
		split + `, "flags": {"pin": [[1, 0]]}`:                    `agent "Ben", item "a": the item is pinned to the agent, who does not have it`,
		split + `, "flags": {"forbid": [[0, 0]]}`:                 `agent "Ana", item "a": the agent cannot hold the item`,
		split + `, "flags": {"pin": [[2, 0]]}`:                    "no such agent",
		all + `, "flags": {"pin": [[0, 0]]}`:                      "not EF1",
		all + `, "flags": {"pin": [[0, 0], [0, 1]]}`:              "",
		all + `, "ef1": true, "flags": {"pin": [[0, 0], [0, 1]]}`: `"ef1" is true`,

		swapped + `, "rents": {"Ana": 20, "Ben": 80}, "flags": {"pin": [[1, 0]]}`: "",
		split + `, "rents": {"Ana": 20, "Ben": 80}, "flags": {"pin": [[0, 0]]}`:   "not envy-free",

		swapped + `, "values": {"Ana": 10}, "flags": {"chores": true}`:  "",
		swapped + `, "values": {"Ana": -10}, "flags": {"chores": true}`: "should be 10",

		settled + `, "settled": {"envy_free": true}, "debts": [{"from": "Ana", "to": "Ben", "amount": 15}]`: "",
		settled + `, "debts": [{"from": "Ben", "to": "Ana", "amount": 15}]`:                                 `"debts" come to 15.00 for "Ana"`,
		settled + `, "settled": {"proportional": false}`:                                                    `"settled/proportional" is false`,
		split + `, "settlement": {"Ana": -15, "Ben": 15.01}`:                                                "adds up to 0.01",
		split + `, "settlement": {"Ana": -15.001, "Ben": 15.001}`:                                           "not whole cents",
		split + `, "settlement": {"Ana": -14, "Ben": 14}`:                                                   "leaves envy: With the money, Ben prefers",
		split + `, "settlement": {"Ana": -20, "Ben": 20}`:                                                   "",
		split + `, "settlement": {"Ana": -20, "Ben": 20}, "payments": {"Ben": 30}`:                          "but the transfer is -15.00",
		all + `, "settlement": {"Ana": -60, "Ben": 60}` + shares:                                            "",
		all + `, "settlement": {"Ana": -59, "Ben": 59}` + shares:                                            `leaves "Ben" with 59.00, and their share is 60.00`,
	} {
		err := verify(t, values, []byte("{"+result+"}"))
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s:\ngot %v, want %q", result, err, want)
		}
	}
}

func TestVerifyChecksEnvyAndFairShares(t *testing.T) {
	values := &job.Values{Agents: []string{"Ana", "Ben"}, Items: []string{"a", "b", "c", "d"}, Worth: [][]float64{{5, 4, 1, 7}, {1, 1, 1, 1}}}
	const envy = `"envy": [{"agent": "Ana", "envies": "Ben"`
	for claim, want := range map[string]string{
		`"fair_shares": {"Ana": 8.5}`: "",
		envy + `}]`:                   "",
		envy + `, "value": 10, "ends_without": "a", "remains_without": "c"}]`: "",
		envy + `, "ends_without": "b"}]`:                                      "",

		`"fair_shares": {"Ana": 8}`: `8 for "Ana", but it should be 8.5`,
		`"envy": []`:                `leaves out that "Ana" envies "Ben"`,
		envy + `}, {"agent": "Ben", "envies": "Ana"}]`: `"Ben" envies "Ana", which is not so`,
		envy + `}, {"agent": "Ana", "envies": "Ben"}]`: `twice`,
		envy + `, "value": 11}]`:                       `11, but it should be 10`,
		envy + `, "ends_without": "c"}]`:               `"c", which is not such an item`,
		envy + `, "remains_without": "d"}]`:            `"d", which is not such an item`,
		envy + `, "remains_without": null}]`:           `null, but "c" is such an item`,
	} {
		err := verify(t, values, []byte(`{"bundles": {"Ana": ["d"], "Ben": ["a", "b", "c"]}, `+claim+"}"))
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s:\ngot %v, want %q", claim, err, want)
		}
	}
}

func TestVerifyTellsLargeWholeValuesApart(t *testing.T) {
	values := &job.Values{Agents: []string{"a"}, Items: []string{"x"}, Worth: [][]float64{{1e15}}}
	if err := verify(t, values, []byte(`{"bundles": {"a": ["x"]}, "values": {"a": 1000000000000001}}`)); err == nil {
		t.Error("a value that is off by one passes")
	}
}

func TestTidyRemovesOnlyRounding(t *testing.T) {
	for _, c := range []struct{ x, size, want float64 }{
		{0.30000000000000004, 0.3, 0.3},
		{0.20000000000000284, 100.3, 0.2},
		{5.551115123125783e-17, 0.6, 0},
		{3.0000000000000003e-20, 3e-20, 3e-20},
		{1.0 / 3, 1, 1.0 / 3},
		{1e15 + 0.5, 1e15, 1e15 + 0.5},
	} {
		if got := tidy(c.x, c.size); got != c.want {
			t.Errorf("tidy(%v, %v) = %v, want %v", c.x, c.size, got, c.want)
		}
	}
}

func TestTextCountsTheEnvyThatItDoesNotList(t *testing.T) {
	values := &job.Values{Agents: names.Positions(maxSentences + 3), Items: []string{"cake"}}
	for range values.Agents {
		values.Worth = append(values.Worth, []float64{1})
	}
	doc, err := Divide(t.Context(), values, job.DivideFlags{})
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	if err := doc.WriteText(&text); err != nil || strings.Count(text.String(), "'s bundle (1 against 0)") != maxSentences ||
		!strings.Contains(text.String(), "2 further pairs") {
		t.Errorf("%v: %s", err, &text)
	}
}
