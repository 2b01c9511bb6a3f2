package fair

import (
	"fmt"
	"math"
	"testing"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/envy"
	"example.com/rematch/fair/internal/fairtest"
)

func BenchmarkDivide(b *testing.B) {
	for _, family := range []string{"random", "correlated", "identical"} {
		for _, agents := range []int{100, 1000} {
			for _, method := range []Method{Auto, RoundRobin, Matching} {
				b.Run(fmt.Sprintf("%s/%dx%d/%s", family, agents, 20*agents, method), func(b *testing.B) {
					values := fairtest.Families[family](fairtest.Seeded(1), agents, 20*agents)
					b.ReportAllocs()
					for b.Loop() {
						if _, err := Divide(b.Context(), mustTable(b, values), method); err != nil {
							b.Fatal(err)
						}
					}
				})
			}
		}
	}
}

func BenchmarkEnvyMethods(b *testing.B) {
	for _, family := range []string{"random", "correlated", "relay"} {
		for agents := 50; agents <= 800; agents *= 2 {
			for _, method := range envyMethods {
				b.Run(fmt.Sprintf("%s/n=%d/%s", family, agents, method), func(b *testing.B) {
					items := 4 * agents
					if family == "relay" {
						items = agents
					}
					benchmarkEnvyMethod(b, fairtest.Families[family](fairtest.Seeded(1), agents, items), method)
				})
			}
		}
	}
}

func benchmarkEnvyMethod(b *testing.B, values [][]float64, method Method) {
	table := mustTable(b, values)
	var p *envy.Procedure
	for b.Loop() {
		var err error
		if p, err = envy.New(b.Context(), forEnvy(table), envyProcedures[method]); err == nil {
			_, err = p.GiveInOrder(b.Context())
		}
		if err != nil {
			b.Fatal(err)
		}
	}
	items := float64(len(values[0]))
	edges, cycles := p.Work()
	b.ReportMetric(float64(edges)/items, "edges/item")
	b.ReportMetric(float64(cycles)/items, "cycles/item")
}

func BenchmarkValuationCalls(b *testing.B) {
	const agents, items = 100, 2000
	values, calls := fairtest.Families["random"](fairtest.Seeded(1), agents, items), 0
	v := Func(agents, items, func(agent int, bundle []int) float64 {
		calls++
		return math.Sqrt(basic.Sum(values[agent], bundle))
	})
	for _, method := range anyValuationMethods {
		b.Run(string(method), func(b *testing.B) {
			for b.Loop() {
				calls = 0
				mustDivide(b, v, method)
			}
			b.ReportMetric(float64(calls)/items, "calls/item")
		})
	}
}
