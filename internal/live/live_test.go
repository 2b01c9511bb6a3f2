package live

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/state"
	"example.com/rematch/internal/stream"
)

const change = `{"op":"set_row","row":"Ana","costs":{}}`

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func open(t *testing.T, dir string) *Problems {
	ps := must(Open(t.Context(), Options{Dir: dir, Most: 10, Notify: func(notice string) { t.Log(notice) }}))
	t.Cleanup(func() { must(0, ps.Close()) })
	return ps
}

func create(t *testing.T, ps *Problems, name string) (p *Problem, store *state.Store) {
	p = must(ps.Create(name, func(path string) (*board.Board, stream.Options, error) {
		b, _, err := board.Start(t.Context(), &job.Problem{Costs: job.Costs{Ints: new(job.Numbers[int64])}, Flags: job.Flags{Match: job.MatchMost}})
		if err == nil && path != "" {
			store, err = state.Create(path, state.Origin{}, b)
		}
		return b, stream.Options{Store: store}, err
	}))
	return p, store
}

func wantReply(t *testing.T, p *Problem, start string) {
	t.Helper()
	if reply, err := p.Ask(t.Context(), []byte(change)); err != nil || !strings.HasPrefix(string(reply), start) {
		t.Errorf("got %s, %v; want %s", reply, err, start)
	}
}

func TestAFailedCommitIsNeitherAnsweredNorAnnounced(t *testing.T) {
	p, store := create(t, open(t, t.TempDir()), "p")
	wantReply(t, p, `{"seq":1,`)
	must(0, store.Close())
	if reply, err := p.Ask(t.Context(), []byte(change)); reply != nil || !errors.Is(err, ErrStorage) || p.Events().Seq() != 1 {
		t.Errorf("got %s, %v, and events up to %d", reply, err, p.Events().Seq())
	}
	wantReply(t, p, `{"seq":2,`)
}

func TestADamagedFileStopsOnlyItsProblemAndAnUnfinishedOneGoes(t *testing.T) {
	dir := t.TempDir()
	ps := open(t, dir)
	create(t, ps, "good")
	if _, err := Open(t.Context(), ps.opts); !errors.Is(err, state.ErrInUse) {
		t.Errorf("a second server on the directory gives %v", err)
	}
	must(0, ps.Close())
	must(0, os.WriteFile(filepath.Join(dir, "bad.db"), []byte("not a state"), 0o600))
	must(0, os.WriteFile(filepath.Join(dir, "killed.db"), nil, 0o600))
	must(0, os.WriteFile(filepath.Join(dir, "power-cut.db"), make([]byte, 16<<10), 0o600))

	ps = open(t, dir)
	wantReply(t, must(ps.Find("good")), `{"seq":1,`)
	if _, err := must(ps.Find("bad")).Ask(t.Context(), []byte(change)); !errors.Is(err, ErrStorage) {
		t.Errorf("the damaged problem gives %v", err)
	}
	must(0, ps.Delete("good"))
	if files := must(os.ReadDir(dir)); len(files) != 1 || !slices.Equal(ps.Names(), []string{"bad"}) {
		t.Errorf("left are %v and %q", files, ps.Names())
	}
}

// stalled holds up the goroutine that asks whether it has ended.
type stalled struct {
	context.Context
	reached, release chan struct{}
}

func (s stalled) Err() error {
	s.reached <- struct{}{}
	<-s.release
	return context.Canceled
}

func TestABusyProblemRefusesAtOnceAndHoldsUpNoOther(t *testing.T) {
	ps := open(t, "")
	busy, _ := create(t, ps, "busy")
	other, _ := create(t, ps, "other")
	stall := stalled{t.Context(), make(chan struct{}), make(chan struct{})}
	go busy.Ask(stall, []byte(change)) //nolint:errcheck // it is there to block
	<-stall.reached

	gone, cancel := context.WithCancel(t.Context())
	cancel()
	for range mostWaiting {
		if _, err := busy.Ask(gone, []byte(change)); !errors.Is(err, context.Canceled) {
			t.Fatal(err)
		}
	}
	if _, err := busy.Ask(t.Context(), []byte(change)); !errors.Is(err, ErrBusy) {
		t.Errorf("a full queue gives %v", err)
	}
	wantReply(t, other, `{"seq":1,`)
	close(stall.release)
	for len(busy.queue) > 0 {
		runtime.Gosched()
	}
	wantReply(t, busy, `{"seq":1,`) // the changes of those who left were not made
}

func TestEventsKeepOnlyTheLatest(t *testing.T) {
	var e Events
	for k := range 10 {
		e.add(slices.Repeat([]byte{byte(k + 1)}, KeptBytes/4))
	}
	for seq := range uint64(12) {
		replies, _, ok := e.After(seq)
		if ok != (6 <= seq && seq <= 10) || ok && len(replies) != 10-int(seq) || len(replies) > 0 && uint64(replies[0][0]) != seq+1 {
			t.Errorf("after %d: %d replies, %v", seq, len(replies), ok)
		}
	}
}
