package input

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"testing"
)

type cellWriter func(to []byte, rng *rand.Rand) []byte

func wholeBelow(bound int64) cellWriter {
	return func(to []byte, rng *rand.Rand) []byte { return strconv.AppendInt(to, rng.Int64N(bound), 10) }
}

func withDecimals(precision int) cellWriter {
	return func(to []byte, rng *rand.Rand) []byte {
		return strconv.AppendFloat(to, 1000*rng.Float64(), 'f', precision, 64)
	}
}

// BenchmarkCSV also reports all the memory allocated, as a multiple of the matrix's.
func BenchmarkCSV(b *testing.B) {
	for _, c := range []struct {
		name string
		size int
		cell cellWriter
	}{
		{"digits", 2000, wholeBelow(10)},
		{"below1000", 1000, wholeBelow(1000)},
		{"below1000", 2000, wholeBelow(1000)},
		{"below1000", 10_000, wholeBelow(1000)},
		{"below1000000", 2000, wholeBelow(1_000_000)},
		{"cents", 2000, withDecimals(2)},
		{"floats", 2000, withDecimals(-1)},
	} {
		b.Run(fmt.Sprintf("%s/%d", c.name, c.size), func(b *testing.B) {
			benchmarkMatrix(b, c.size, c.size, c.cell)
		})
	}
}

func BenchmarkThinCSV(b *testing.B) {
	for _, shape := range [][2]int{{1_000_000, 16}, {16, 1_000_000}} {
		b.Run(fmt.Sprintf("%dx%d", shape[0], shape[1]), func(b *testing.B) { benchmarkMatrix(b, shape[0], shape[1], wholeBelow(1000)) })
	}
}

func benchmarkMatrix(b *testing.B, rows, cols int, cell cellWriter) {
	b.Helper()
	benchmarkRead(b, rows, 8*rows*cols, func(line []byte, _ int, rng *rand.Rand) []byte {
		for range cols {
			line = append(cell(line, rng), ',')
		}
		return line[:len(line)-1]
	})
}

func BenchmarkEdgeList(b *testing.B) {
	const edges = 1_000_000
	benchmarkRead(b, edges, 24*edges, func(line []byte, i int, rng *rand.Rand) []byte {
		return fmt.Appendf(line, "r%d,c%d,%d", i/10, i%10*10_000+rng.IntN(10_000), rng.IntN(1000))
	})
}

func benchmarkRead(b *testing.B, lines, resultBytes int, appendLine func([]byte, int, *rand.Rand) []byte) {
	b.Helper()
	path := filepath.Join(b.TempDir(), "costs.csv")
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	w, rng, size := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 2)), 0
	var line []byte
	for i := range lines {
		line = append(appendLine(line[:0], i, rng), '\n')
		n, _ := w.Write(line) // Flush reports the error
		size += n
	}
	if w.Flush() != nil || file.Close() != nil {
		b.Fatal("cannot write", path)
	}
	b.SetBytes(int64(size))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for b.Loop() {
		if _, err := ReadCosts(b.Context(), path, Options{}); err != nil {
			b.Fatal(err)
		}
	}
	runtime.ReadMemStats(&after)
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N*resultBytes), "memory/result")
}
