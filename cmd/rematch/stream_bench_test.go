package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
)

// BenchmarkStream sends changes through pipes to a real process that holds a uniform
// 1000 × 1000 problem, and counts a line when its reply has been read.
func BenchmarkStream(b *testing.B) {
	const n = 1000
	rng := rand.New(rand.NewPCG(4, 4))
	row := func() []byte {
		costs := make([]float64, n)
		for j := range costs {
			costs[j] = rng.Float64()
		}
		text, _ := json.Marshal(costs)
		return text
	}
	rows := make([][]byte, n)
	for i := range rows {
		rows[i] = row()
	}
	file := filepath.Join(b.TempDir(), "costs.json")
	if err := os.WriteFile(file, fmt.Appendf(nil, "[%s]", bytes.Join(rows, []byte(",\n"))), 0o666); err != nil {
		b.Fatal(err)
	}
	setCost := func() []byte {
		return fmt.Appendf(nil, `{"op": "set_cost", "row": "%d", "col": "%d", "cost": %v}`+"\n", 1+rng.IntN(n), 1+rng.IntN(n), rng.Float64())
	}
	setRow := func() []byte {
		return fmt.Appendf(nil, `{"op": "set_row", "row": "%d", "costs": %s}`+"\n", 1+rng.IntN(n), row())
	}
	whatIf := func() []byte {
		return fmt.Appendf(nil, `{"op": "what_if", "ops": [%s]}`+"\n", bytes.TrimSpace(setRow()))
	}

	for _, c := range []struct {
		name     string
		line     func() []byte
		lockstep bool
	}{
		{"set_cost", setCost, false}, {"set_cost_lockstep", setCost, true}, {"set_row", setRow, false}, {"what_if_row", whatIf, false},
	} {
		b.Run(c.name+"/memory", func(b *testing.B) { pipeLines(b, c.line, c.lockstep, "stream", file) })
		b.Run(c.name+"/state", func(b *testing.B) {
			pipeLines(b, c.line, c.lockstep, "stream", file, "--state", filepath.Join(b.TempDir(), "state"))
		})
	}
}

// pipeLines times b.N lines. In lockstep each waits for the reply to the one before.
func pipeLines(b *testing.B, line func() []byte, lockstep bool, args ...string) {
	lines := make([][]byte, b.N)
	for i := range lines {
		lines[i] = line()
	}
	all := bytes.Join(lines, nil)
	p := startStream(b, "rematch", args...)
	await := func() {
		if reply, err := p.out.ReadBytes('\n'); err != nil || !bytes.HasPrefix(reply, []byte(`{"seq"`)) {
			b.Fatalf("%v: %s", err, reply)
		}
	}
	await()
	b.ResetTimer()
	if !lockstep {
		go func() { _, _ = p.in.Write(all) }() // a failure shows as a missing reply
	}
	for _, line := range lines {
		if lockstep {
			_, _ = p.in.Write(line)
		}
		await()
	}
	b.StopTimer()
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "lines/s")
	p.in.Close()
	if err := p.Wait(); err != nil {
		b.Fatal(err)
	}
}
