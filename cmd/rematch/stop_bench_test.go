package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"runtime/metrics"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"
)

// awkwardJobs have thin shapes, ties or long lists. A word such as random:100x3 stands for a generated file.
var awkwardJobs = []string{
	"solve ties:2500x2500 --best 50",
	"solve ties:1000x1000 --best 2000 --format json",
	"solve random:2x100000 --best 50",
	"solve points:20000x2 points:20001x2 --best 3",
	"solve ties:2500x2500 --explain",
	"solve random:100000x3 --col-capacity 40000 --explain",
	"solve random:100000x3 --col-capacity 40000 --seed 1 --report REPORT",
	"solve random:3x100000 --row-capacity 40000 --goal worst",
	"solve ties:100000x3 --col-capacity 40000 --balance",
	"solve points:100000x2 points:100001x2 --report REPORT",
	"solve points:3000x2 points:3001x2 --row-capacity 3000 --col-capacity 3000",
	"solve points:30000x2 points:30001x2 --row-capacity 30000 --col-capacity 30000",
	"solve choices:30000x30000 --unranked 9",
	"solve choices:10000x10000 --unranked 9",
	"divide random:100000x3 --item-capacity 25000 --agent-capacity 1 --report REPORT",
	"divide random:10000x30 --item-capacity 1500 --agent-capacity 5 --format json",
	"divide ties:10000x30 --item-capacity 1500 --agent-capacity 5 --format xlsx",
	"divide random:2x100000 --item-capacity 1",
	"divide random:100x10000 --item-capacity 30",
	"divide random:100000x3 --report REPORT",
	"divide ties:100000x3",
	"divide chores:100000x3",
	"divide chores:3x100000",
	"divide random:3x100000 --report REPORT",
	"divide random:100000x3 --method least-envy",
	"divide random:3x100000 --method least-envy",
	"divide random:100000x3 --method envy-dag",
	"divide random:100000x3 --method envy-dijkstra",
	"divide random:100000x3 --method envy-cycle",
	"divide random:100000x3 --method round-robin",
	"divide random:100000x3 --payments",
	"divide random:3x100000 --payments",
	"divide random:2000x2000 --payments",
	"divide random:2000x2000",
	"divide random:2000x2000 --method envy-cycle",
	"divide random:1500x1500 --rent 100000.01",
	"divide ties:1500x1500 --rent 100000.01",
}

// BenchmarkStopping reports the longest time for which a job does not look at its context, and so
// could not be stopped, and the most memory that it holds. A job is stopped after five seconds.
func BenchmarkStopping(b *testing.B) {
	for _, job := range awkwardJobs {
		b.Run(job, func(b *testing.B) {
			args := withFiles(b, job)
			for b.Loop() {
				runtime.GC()
				ctx, cancel := context.WithTimeout(b.Context(), 5*time.Second)
				watch := &watchedContext{Context: ctx, last: time.Now()}
				root, notes := newRootCommand(), new(strings.Builder)
				root.SetArgs(args)
				root.SetOut(io.Discard)
				root.SetErr(notes)
				status := execute(watch, root)
				_ = watch.Err()
				cancel()
				b.ReportMetric(float64(watch.longest.Milliseconds()), "unheeded-ms")
				b.ReportMetric(float64(watch.mostHeap>>20), "heap-MB")
				b.Logf("exit %d; the longest wait ended at %s\n%s", status, watch.place, notes)
			}
		})
	}
}

// watchedContext times the pauses between the calls of Err, which is how all loops look at a context.
type watchedContext struct {
	context.Context
	mu       sync.Mutex
	last     time.Time
	longest  time.Duration
	place    string
	sampled  time.Time
	mostHeap uint64
}

func (w *watchedContext) Err() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	now := time.Now()
	if pause := now.Sub(w.last); pause > w.longest {
		_, file, line, _ := runtime.Caller(1)
		w.longest, w.place = pause, fmt.Sprintf("%s:%d", filepath.Base(file), line)
	}
	if now.Sub(w.sampled) > time.Millisecond {
		heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
		metrics.Read(heap)
		w.mostHeap, w.sampled = max(w.mostHeap, heap[0].Value.Uint64()), now
	}
	w.last = now
	return w.Context.Err()
}

var generatedFile = regexp.MustCompile(`^(\w+):(\d+)x(\d+)$`)

// withFiles returns a job's arguments, having written the files that they stand for.
func withFiles(t testing.TB, job string) []string {
	dir, args := t.TempDir(), strings.Fields(job)
	for k, arg := range args {
		if arg == "REPORT" {
			args[k] = filepath.Join(dir, "report.html")
		}
		if spec := generatedFile.FindStringSubmatch(arg); spec != nil {
			rows, _ := strconv.Atoi(spec[2])
			cols, _ := strconv.Atoi(spec[3])
			args[k] = filepath.Join(dir, fmt.Sprintf("%d.csv", k))
			writeTable(t, args[k], spec[1], rows, cols)
		}
	}
	return args
}

func writeTable(t testing.TB, path, kind string, rows, cols int) {
	if kind == "sparse" {
		if err := os.WriteFile(path, fmt.Appendf(nil, "%%%%MatrixMarket matrix coordinate integer general\n%d %d 1\n1 1 5\n", rows, cols), 0o600); err != nil {
			t.Fatal(err)
		}
		return
	}
	r := rand.New(rand.NewPCG(uint64(rows), uint64(cols)))
	header, cell := []string{"name"}, func(int) string { return strconv.Itoa(1 + r.IntN(1000)) }
	for col := range cols {
		header = append(header, fmt.Sprint("c", col))
	}
	switch kind {
	case "ties":
		cell = func(int) string { return "1" }
	case "chores":
		cell = func(int) string { return strconv.Itoa(-1 - r.IntN(1000)) }
	case "points":
		header, cell = []string{"name", "x", "y"}, func(int) string { return strconv.Itoa(r.IntN(1e6)) }
	case "choices":
		header = []string{"name", "First choice", "Second choice"}
		cell = func(rank int) string { return fmt.Sprint("c", 2*r.IntN(cols/2)+rank) }
	}
	file, err := os.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	w := bufio.NewWriter(file)
	fmt.Fprintln(w, strings.Join(header, ","))
	for row := range rows {
		fmt.Fprint(w, "r", row)
		for col := range len(header) - 1 {
			fmt.Fprint(w, ",", cell(col))
		}
		fmt.Fprintln(w)
	}
	if err := errors.Join(w.Flush(), file.Close()); err != nil {
		t.Fatal(err)
	}
}
