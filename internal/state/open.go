package state

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strconv"

	bolt "go.etcd.io/bbolt"

	"example.com/rematch/internal/board"
)

// Open resumes from the state file that Exists at path. The board has exactly the pairs that were
// stored, checked by their certificate. Nothing is written before the first Commit.
func Open(ctx context.Context, path string) (*Store, *board.Board, error) {
	s := newStore(path)
	stored, err := s.read()
	if err != nil {
		return nil, nil, err
	}
	// Opening for writing walks the pages, so it had to wait until they were checked.
	s.db, err = openBolt(path, false)
	if err != nil {
		return nil, nil, err
	}
	b, err := s.restore(ctx, stored)
	if err != nil {
		return nil, nil, errors.Join(err, s.Close())
	}
	return s, b, nil
}

// contents is what a state file held after one transaction.
type contents struct {
	snapshot, log        []byte
	transaction, version int
}

func (s *Store) read() (contents, error) {
	var c contents
	db, err := openBolt(s.path, true)
	if err != nil {
		return c, err
	}
	defer db.Close()
	if err := s.checkFile(); err != nil {
		return c, err
	}
	err = guard(func() error {
		return db.View(func(tx *bolt.Tx) (err error) {
			if err := s.checkVersion(tx); err != nil {
				return err
			}
			c.transaction, c.version = tx.ID(), s.version
			c.snapshot, err = s.snapshot.read(tx)
			if err != nil {
				return damaged(s.path, err)
			}
			c.log, err = s.log.read(tx)
			if err != nil {
				return damaged(s.path, err)
			}
			return nil
		})
	})
	return c, err
}

func (s *Store) checkFile() error {
	file, err := os.Open(s.path)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	if err := checkPages(file, info.Size()); err != nil {
		return damaged(s.path, err)
	}
	return nil
}

func (s *Store) checkVersion(tx *bolt.Tx) error {
	head := tx.Bucket([]byte(headBucket))
	if head == nil {
		return fmt.Errorf("%s %w", s.path, ErrForeign)
	}
	version, err := strconv.Atoi(string(head.Get([]byte(versionKey))))
	s.version = version
	switch {
	case err != nil || version < 1:
		return damaged(s.path, errors.New("it has no format version"))
	case version > formatVersion:
		return fmt.Errorf("the state file %s %w: it has format version %d, and this release reads versions up to %d",
			s.path, ErrNewer, version, formatVersion)
	}
	return nil
}

func (s *Store) restore(ctx context.Context, c contents) (*board.Board, error) {
	err := s.db.View(func(tx *bolt.Tx) error {
		if tx.ID() != c.transaction {
			return inUse(s.path)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	var b *board.Board
	s.origin, b, err = c.board(ctx)
	if err != nil && ctx.Err() == nil {
		return nil, damaged(s.path, err)
	}
	return b, err
}

func (c contents) board(ctx context.Context) (Origin, *board.Board, error) {
	origin, snapshot, err := decodeSnapshot(c.snapshot, c.version)
	if err != nil {
		return origin, nil, err
	}
	snapshot, err = replay(snapshot, c.log)
	if err != nil {
		return origin, nil, err
	}
	b, err := board.Restore(ctx, snapshot)
	return origin, b, err
}

func inUse(path string) error { return fmt.Errorf("the state file %s %w", path, ErrInUse) }

func damaged(path string, cause error) error {
	return fmt.Errorf("the state file %s %w: %w", path, ErrDamaged, cause)
}
