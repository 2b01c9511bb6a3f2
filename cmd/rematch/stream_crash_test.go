package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"example.com/rematch/internal/state"
)

// streamProcess is a running "rematch stream". TestMain has put the command on the PATH.
type streamProcess struct {
	*exec.Cmd
	in     io.WriteCloser
	out    *bufio.Reader
	stderr strings.Builder
}

type streamReply struct {
	Seq   int
	Error string
	Pairs []struct{ Row, Col string }
	Moves []struct{ Row, From, To string }
}

func startStream(tb testing.TB, name string, args ...string) *streamProcess {
	tb.Helper()
	p := &streamProcess{Cmd: exec.CommandContext(tb.Context(), name, args...)}
	p.Stderr = &p.stderr
	in, inErr := p.StdinPipe()
	out, outErr := p.StdoutPipe()
	if err := errors.Join(inErr, outErr, p.Start()); err != nil {
		tb.Fatal(err)
	}
	p.in, p.out = in, bufio.NewReader(out)
	return p
}

// reply returns the next whole line of output, if there is one.
func (p *streamProcess) reply(t *testing.T) (r streamReply, ok bool) {
	t.Helper()
	line, err := p.out.ReadBytes('\n')
	if err != nil {
		return r, false
	}
	if err := json.Unmarshal(line, &r); err != nil || r.Error != "" {
		t.Fatalf("unexpected reply %s", line)
	}
	return r, true
}

// history is a long stream of changes with many ties, and what has been announced of it.
type history struct {
	t          *testing.T
	file, path string
	lines      []string
	costs      [][historySize][historySize]int64 // by seq
	answered   int
	colOf      map[string]string // nil before the first announcement
}

const historySize = 12

func newHistory(t *testing.T, changes int) *history {
	dir, rng := t.TempDir(), rand.New(rand.NewPCG(6, 6))
	h := &history{t: t, file: filepath.Join(dir, "costs.json"), path: filepath.Join(dir, "state")}
	var costs [historySize][historySize]int64
	h.costs = append(h.costs, costs)
	if data, err := json.Marshal(costs); err != nil || os.WriteFile(h.file, data, 0o666) != nil {
		t.Fatal("cannot write the costs")
	}
	for range changes {
		var ops []string
		for range 1 + rng.IntN(6) {
			i, j := rng.IntN(historySize), rng.IntN(historySize)
			costs[i][j] = rng.Int64N(4)
			ops = append(ops, fmt.Sprintf(`{"op":"set_cost","row":"%d","col":"%d","cost":%d}`, i+1, j+1, costs[i][j]))
		}
		h.lines = append(h.lines, `{"op":"batch","ops":[`+strings.Join(ops, ",")+"]}\n")
		h.costs = append(h.costs, costs)
	}
	return h
}

// greet checks the first line of a process against what was announced before it began.
func (h *history) greet(first streamReply) (samePoint bool) {
	colOf := map[string]string{}
	for _, pair := range first.Pairs {
		colOf[pair.Row] = pair.Col
	}
	samePoint = first.Seq == h.answered && h.colOf != nil
	if first.Seq < h.answered || samePoint && !maps.Equal(colOf, h.colOf) {
		h.t.Fatalf("resumed at seq %d with %v, but announced seq %d with %v", first.Seq, colOf, h.answered, h.colOf)
	}
	h.answered, h.colOf = first.Seq, colOf
	return samePoint
}

// feed writes the next changes, a group at a time, until the process is gone.
func (h *history) feed(p *streamProcess, count, group int) {
	lines := h.lines[h.answered:min(h.answered+count, len(h.lines))]
	go func() {
		for at := 0; at < len(lines); at += group {
			if _, err := io.WriteString(p.in, strings.Join(lines[at:min(at+group, len(lines))], "")); err != nil {
				return
			}
		}
	}()
}

// listen follows replies until it has had count of them or there are no more.
func (h *history) listen(p *streamProcess, count int) {
	for range count {
		r, ok := p.reply(h.t)
		if !ok {
			return
		}
		if h.answered++; r.Seq != h.answered {
			h.t.Fatalf("got seq %d, want %d", r.Seq, h.answered)
		}
		for _, move := range r.Moves {
			h.colOf[move.Row] = move.To
		}
	}
}

// checkCosts wants the file to hold exactly the costs of its seq: no batch in part.
func (h *history) checkCosts() {
	store, b, err := state.Open(h.t.Context(), h.path)
	if err != nil {
		h.t.Fatal(err)
	}
	defer store.Close()
	var costs [historySize][historySize]int64
	for cell := range b.Snapshot().Cells {
		costs[cell.Row][cell.Col], _ = cell.Cost.Int()
	}
	if int(b.Seq()) < h.answered || costs != h.costs[b.Seq()] {
		h.t.Fatalf("after %d answers the file is at seq %d with the costs %v", h.answered, b.Seq(), costs)
	}
}

func TestStreamSurvivesKills(t *testing.T) {
	const kills, mostLines = 50, 200
	h, rng, compared := newHistory(t, kills*mostLines), rand.New(rand.NewPCG(9, 9)), 0
	for range kills {
		p := startStream(t, "rematch", "stream", h.file, "--state", h.path)
		first, ok := p.reply(t)
		if !ok {
			t.Fatal(p.Wait(), p.stderr.String())
		}
		if h.greet(first) {
			compared++
		}
		count := 1 + rng.IntN(mostLines)
		h.feed(p, count, 1+rng.IntN(40))
		h.listen(p, min(count, rng.IntN(count*5/4+1)))
		time.Sleep(time.Duration(rng.IntN(1500)) * time.Microsecond)
		if err := p.Process.Kill(); err != nil {
			t.Fatal(err)
		}
		h.listen(p, count)
		_ = p.Wait()
		h.checkCosts()
	}
	if compared == 0 {
		t.Error("no restart was at the last announced change, so no pairs were compared")
	}
}

func TestStreamSurvivesKillsWhileStarting(t *testing.T) {
	t.Setenv("GORACE", "atexit_sleep_ms=0") // or a race build waits a second at each exit
	h := newHistory(t, 0)
	run := func() time.Duration {
		began := time.Now()
		out, err := exec.CommandContext(t.Context(), "rematch", "stream", h.file, "--state", h.path).CombinedOutput()
		if err != nil || !strings.Contains(string(out), `{"seq":0,`) {
			t.Fatalf("%v: %s", err, out)
		}
		return time.Since(began)
	}
	const kills = 20
	whole := min(run(), 100*time.Millisecond)
	for i := range kills {
		if err := os.Remove(h.path); err != nil {
			t.Fatal(err)
		}
		p := startStream(t, "rematch", "stream", h.file, "--state", h.path)
		time.Sleep(whole * time.Duration(kills+i) / (2 * kills))
		_ = p.Process.Kill()
		_ = p.Wait()
		run()
	}
}

func TestStreamStopsOnAFullDiskAndLosesNothing(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs ulimit")
	}
	h := newHistory(t, 3000)
	// 64 blocks are 32 or 64 KB, by the shell: enough to begin, too little for a full log.
	p := startStream(t, "sh", "-c", `ulimit -f 64 && exec rematch stream "$0" --state "$1"`, h.file, h.path)
	first, _ := p.reply(t)
	h.greet(first)
	for before := -1; before < h.answered && h.answered < len(h.lines); {
		before = h.answered
		h.feed(p, 10, 10)
		h.listen(p, 10)
	}
	p.in.Close()
	if _ = p.Wait(); h.answered == 0 || p.ProcessState.ExitCode() != exitFailed || !strings.Contains(p.stderr.String(), "cannot write the state file") {
		t.Fatalf("%v after %d answers: %s", p.ProcessState, h.answered, p.stderr.String())
	}
	h.checkCosts()

	p = startStream(t, "rematch", "stream", "--state", h.path)
	if first, _ = p.reply(t); !h.greet(first) {
		t.Errorf("resumed at seq %d, which was never announced", first.Seq)
	}
	p.in.Close()
	if err := p.Wait(); err != nil {
		t.Error(err)
	}
}

func TestSecondStreamOnAFileIsRefused(t *testing.T) {
	h := newHistory(t, 1)
	p := startStream(t, "rematch", "stream", h.file, "--state", h.path)
	first, _ := p.reply(t)
	h.greet(first)
	out, err := exec.CommandContext(t.Context(), "rematch", "stream", "--state", h.path).CombinedOutput()
	if err == nil || !strings.Contains(string(out), "in use by another process") {
		t.Errorf("%v: %s", err, out)
	}
	h.feed(p, 1, 1)
	h.listen(p, 1)
	p.in.Close()
	if err := p.Wait(); err != nil || h.answered != 1 {
		t.Errorf("the first process gave %d answers and ended with %v", h.answered, err)
	}
}
