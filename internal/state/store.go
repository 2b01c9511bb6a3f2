// Package state keeps a stream's problem and pairs in a file, so that they survive a crash.
//
// The file is a bbolt database with a snapshot and a log of the changes since. When the log has
// outgrown the snapshot, a new snapshot replaces both. docs/state.md gives the format.
package state

import (
	"errors"
	"fmt"
	"strconv"

	bolt "go.etcd.io/bbolt"

	"example.com/rematch/internal/board"
)

const (
	formatVersion = 3
	headBucket    = "rematch"
	versionKey    = "version"

	// smallLog is a log too short to be worth a new snapshot, however small the problem.
	smallLog = 32 << 10
)

// The reasons why a file is refused. It is left as it was.
var (
	ErrInUse   = errors.New("is in use by another process")
	ErrForeign = errors.New("is not a state file of rematch")
	ErrDamaged = errors.New("is damaged")
	ErrNewer   = errors.New("needs a newer rematch")
)

// ErrWrite marks a write that failed, as on a full disk.
var ErrWrite = errors.New("cannot write the state file")

// Store is an open state file. It holds the file's lock until it is closed.
type Store struct {
	path          string
	db            *bolt.DB
	version       int // of the file as it stands
	origin        Origin
	snapshot, log blob
	pending       encoder
	failed        error
}

func newStore(path string) *Store {
	return &Store{path: path, snapshot: blob{name: "snapshot"}, log: blob{name: "log"}}
}

// Origin returns what the stream began with.
func (s *Store) Origin() Origin { return s.origin }

// Record notes a change for the next Commit.
func (s *Store) Record(c Change) { s.pending.change(c) }

// Commit puts the recorded changes on disk, all or none. b is the board that they led to.
// After an error the file holds its last good state, and the store takes no more.
func (s *Store) Commit(b *board.Board) error {
	if s.failed != nil || len(s.pending.data) == 0 {
		return s.failed
	}
	s.failed = s.write(func(tx *bolt.Tx) error {
		if s.version < formatVersion || s.log.footprint()+uint64(len(s.pending.data)) > max(s.snapshot.footprint(), smallLog) {
			return s.checkpoint(tx, b)
		}
		return s.log.append(tx, s.pending.data)
	})
	s.pending.data = s.pending.data[:0]
	return s.failed
}

// checkpoint writes the whole state, in the present format.
func (s *Store) checkpoint(tx *bolt.Tx, b *board.Board) error {
	s.version = formatVersion
	if err := tx.Bucket([]byte(headBucket)).Put([]byte(versionKey), []byte(strconv.Itoa(formatVersion))); err != nil {
		return err
	}
	if err := s.snapshot.replace(tx, encodeSnapshot(s.origin, b.Snapshot())); err != nil {
		return err
	}
	return s.log.replace(tx, nil)
}

func (s *Store) write(change func(*bolt.Tx) error) error {
	err := guard(func() error { return s.db.Update(change) })
	if err != nil {
		return fmt.Errorf("%w %s: %w", ErrWrite, s.path, err)
	}
	return nil
}

// Close releases the file. Changes that were not committed are dropped.
func (s *Store) Close() error { return s.db.Close() }
