package state

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	bolt "go.etcd.io/bbolt"

	"example.com/rematch/assign"
	"example.com/rematch/internal/board"
)

// load writes data to a file and opens it as the command does. The file must stay as it was.
func load(t *testing.T, path string, data []byte) (*board.Board, error) {
	t.Helper()
	// Truncating the file each time would make some file systems flush it.
	file := must(os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666))
	must(file.Write(data))
	if err := errors.Join(file.Truncate(int64(len(data))), file.Close()); err != nil {
		t.Fatal(err)
	}
	var b *board.Board
	exists, err := Exists(path)
	if err == nil && !exists {
		t.Fatal("the file was taken for a new one")
	} else if err == nil {
		var store *Store
		if store, b, err = Open(t.Context(), path); err == nil {
			store.Close()
		}
	}
	if !bytes.Equal(must(os.ReadFile(path)), data) {
		t.Fatalf("the file was written to; error: %v", err)
	}
	return b, err
}

func TestDamageIsRefusedUnlessItMissesTheData(t *testing.T) {
	s := newSession(t, 30, 1<<56/100)
	for range 5 {
		s.churn(50)
	}
	s.Close()
	good, want := must(os.ReadFile(s.path)), imageOf(s.board)
	used := len(bytes.TrimRight(good, "\x00"))
	refused := 0
	check := func(at int, data []byte) {
		b, err := load(t, s.path, data)
		switch {
		case errors.Is(err, ErrDamaged) || errors.Is(err, ErrForeign) || errors.Is(err, ErrNewer):
			refused++
		case err != nil:
			t.Fatalf("damage at byte %d: %v", at, err)
		case !reflect.DeepEqual(imageOf(b), want):
			t.Fatalf("damage at byte %d gave another state, at seq %d", at, b.Seq())
		}
	}
	for at := range used {
		// The structure of a page is at its start.
		if at%pageSize < 80 || at%211 == 0 {
			data := slices.Clone(good)
			data[at] ^= 1 << s.rng.IntN(8)
			check(at, data)
		}
	}
	for at := 0; at < used; at += pageSize {
		check(at, good[:at+pageSize/2])
		for _, other := range [][]byte{make([]byte, pageSize), good[(at+2*pageSize)%len(good):][:pageSize]} {
			check(at, slices.Concat(good[:at], other, good[at+pageSize:]))
		}
	}
	if refused < 250 {
		t.Errorf("only %d files were refused", refused)
	}
}

// edited returns the file at path after a transaction by another program.
func edited(t *testing.T, path string, change func(*bolt.Tx) error) []byte {
	t.Helper()
	db := must(bolt.Open(path, 0o666, nil))
	if err := errors.Join(db.Update(change), db.Close()); err != nil {
		t.Fatal(err)
	}
	return must(os.ReadFile(path))
}

func TestForeignAndNewerFilesAreRefused(t *testing.T) {
	s := newSession(t, 3, 9)
	s.Close()
	newer := edited(t, s.path, func(tx *bolt.Tx) error { return tx.Bucket([]byte("rematch")).Put([]byte("version"), []byte("4")) })
	otherDatabase := edited(t, filepath.Join(t.TempDir(), "other"), func(tx *bolt.Tx) error {
		_, err := tx.CreateBucket([]byte("users"))
		return err
	})
	for name, test := range map[string]struct {
		data []byte
		want error
	}{
		"short text":     {[]byte("1,2\n"), ErrForeign},
		"long text":      {bytes.Repeat([]byte("1,2\n"), 10_000), ErrForeign},
		"other database": {otherDatabase, ErrForeign},
		"version 4":      {newer, ErrNewer},
	} {
		if _, err := load(t, s.path, test.data); !errors.Is(err, test.want) {
			t.Errorf("%s: got %v, want %v", name, err, test.want)
		}
	}
	if _, err := Exists(t.TempDir()); !errors.Is(err, ErrForeign) {
		t.Errorf("a directory: got %v", err)
	}
}

func TestWellFormedButWrongContentIsRefused(t *testing.T) {
	for name, change := range map[string]func(row, col, otherCol string) Change{
		"a move that was left out": func(row, _, otherCol string) Change {
			return Change{Edits: []board.Edit{{Op: board.SetCost, Name: row, Partners: []string{otherCol}, Costs: []board.Cost{board.Whole(-99)}}}}
		},
		"a row left without a partner": func(row, col, _ string) Change { return Change{Moves: []board.Move{{Row: row, From: col}}} },
		"a column taken twice": func(row, col, otherCol string) Change {
			return Change{Moves: []board.Move{{Row: row, From: col, To: otherCol}}}
		},
		"a row with two partners":      func(row, _, otherCol string) Change { return Change{Moves: []board.Move{{Row: row, To: otherCol}}} },
		"a removed row that is paired": func(row, _, _ string) Change { return Change{Edits: []board.Edit{{Op: board.Remove, Name: row}}} },
	} {
		s := newSession(t, 3, 9)
		pairs := s.board.Document().Pairs
		s.Record(change(pairs[0].Row, pairs[0].Col, pairs[1].Col))
		s.commit()
		s.Close()
		if _, err := load(t, s.path, must(os.ReadFile(s.path))); !errors.Is(err, ErrDamaged) {
			t.Errorf("%s: got %v", name, err)
		} else if name == "a move that was left out" && !errors.Is(err, assign.ErrNotVerified) {
			t.Errorf("%s: the certificate did not catch it: %v", name, err)
		}
	}
}

func TestSecondOpenerIsTold(t *testing.T) {
	s := newSession(t, 3, 9)
	if _, _, err := Open(t.Context(), s.path); !errors.Is(err, ErrInUse) {
		t.Errorf("Open: got %v", err)
	}
	if _, err := Create(s.path, Origin{}, s.board); !errors.Is(err, ErrInUse) {
		t.Errorf("Create: got %v", err)
	}
	s.churn(1)
	s.reopen()
}

func TestCreationThatWasCutShortStartsAgain(t *testing.T) {
	s := newSession(t, 3, 9)
	s.Close()
	path := filepath.Join(t.TempDir(), "blank")
	must(bolt.Open(path, 0o666, &bolt.Options{PageSize: pageSize})).Close()
	blank := must(os.ReadFile(path))
	remains := [][]byte{make([]byte, 100), make([]byte, len(blank)), make([]byte, growthStep)}
	for size := 0; size <= len(blank); size += pageSize {
		remains = append(remains, blank[:size])
	}
	for _, content := range remains {
		if err := os.WriteFile(path, content, 0o666); err != nil {
			t.Fatal(err)
		}
		if exists, err := Exists(path); exists || err != nil {
			t.Fatalf("%d bytes: exists %t, %v", len(content), exists, err)
		}
		s.Store = must(Create(path, Origin{}, s.board))
		s.reopen()
		s.Close()
	}
}

// FuzzRecords stands for damage that a checksum misses: it must give an error or a sound board.
func FuzzRecords(f *testing.F) {
	s := newSession(f, 3, 9)
	snapshot := encodeSnapshot(s.origin, s.board.Snapshot())
	s.apply(board.Edit{Op: board.Remove, Side: board.Cols, Name: "2"}, board.Edit{Op: board.SetInOrder, Name: "new", Costs: []board.Cost{board.Real(0.5), {}}})
	s.apply(board.Edit{Op: board.SetCost, Name: "1", Partners: []string{"3"}, Costs: []board.Cost{board.Whole(-4)}})
	seeds := []contents{{snapshot: snapshot, log: s.pending.data, version: formatVersion}}
	for _, path := range must(filepath.Glob("testdata/*.db")) {
		seeds = append(seeds, must(newStore(path).read()))
	}
	for _, seed := range seeds {
		for _, seed.log = range [][]byte{seed.log, nil} {
			if _, _, err := seed.board(f.Context()); err != nil {
				f.Fatalf("a seed is refused, so it leads nowhere: %v", err)
			}
			f.Add(seed.snapshot, seed.log, uint8(seed.version-1))
		}
	}
	f.Fuzz(func(t *testing.T, snapshot, log []byte, version uint8) {
		origin, b, err := contents{snapshot: snapshot, log: log, version: 1 + int(version)%formatVersion}.board(t.Context())
		if err != nil {
			return
		}
		_, again, err := contents{snapshot: encodeSnapshot(origin, b.Snapshot()), version: formatVersion}.board(t.Context())
		if err != nil {
			t.Fatalf("a board that was accepted does not survive a snapshot: %v", err)
		}
		if got, want := imageOf(again), imageOf(b); !reflect.DeepEqual(got, want) {
			t.Errorf("a snapshot turned\n%+v into\n%+v", want, got)
		}
	})
}
