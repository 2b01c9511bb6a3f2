package solution

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"example.com/rematch/internal/input"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

// BenchmarkWrite writes an answer of 100,000 named pairs in each format.
func BenchmarkWrite(b *testing.B) {
	var edges strings.Builder
	edges.WriteString("row,col,cost\n")
	for i := range 100_000 {
		fmt.Fprintf(&edges, "driver %d,order %[1]d,%d\n", i, i%1000)
	}
	costs, err := input.ReadCosts(b.Context(), "-", input.Options{Stdin: strings.NewReader(edges.String())})
	if err != nil {
		b.Fatal(err)
	}
	answer, err := Solve(b.Context(), costs.With(job.Flags{Match: job.MatchAll}))
	if err != nil {
		b.Fatal(err)
	}
	for _, format := range []output.Format{output.FormatTable, output.FormatCSV, output.FormatJSON, output.FormatXLSX} {
		b.Run(string(format), func(b *testing.B) {
			for b.Loop() {
				if err := output.Write(io.Discard, format, answer); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
