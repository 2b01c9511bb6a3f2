package state

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strconv"
	"syscall"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"example.com/rematch/internal/board"
)

const (
	// lockWait allows one more try for the lock, in case its holder is just dying.
	lockWait = 100 * time.Millisecond
	// growthStep is how far the file grows beyond its need. bbolt's own step is 16 MB.
	growthStep = 128 << 10
	// blankPages is the size of a bbolt database with nothing in it.
	blankPages = 4
)

// Exists reports whether there is something at path to resume from, or to refuse. An empty file
// does not count, nor one whose first commit was cut short.
func Exists(path string) (bool, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return false, nil
	case err != nil:
		return false, err
	case !info.Mode().IsRegular():
		return false, fmt.Errorf("%s %w: it is not a regular file", path, ErrForeign)
	case info.Size() == 0:
		return false, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return false, err
	}
	defer file.Close()
	first, firstErr := readHeader(file, 0)
	if _, secondErr := readHeader(file, pageSize); errors.Is(firstErr, errNoHeader) && errors.Is(secondErr, errNoHeader) {
		return false, fmt.Errorf("%s %w", path, ErrForeign)
	}
	// The first commit is written to the first header.
	return firstErr != nil || first.Transaction > 0, nil
}

// Create starts a state file for b at a path where none Exists.
func Create(path string, origin Origin, b *board.Board) (*Store, error) {
	if info, err := os.Stat(path); err == nil && info.Size() > 0 && info.Size() < blankPages*pageSize {
		// A crash or a full disk cut the blank database short.
		if err := os.Truncate(path, 0); err != nil {
			return nil, err
		}
	}
	s := newStore(path)
	s.origin = origin
	var err error
	if s.db, err = openBolt(path, false); err != nil {
		return nil, err
	}
	err = s.write(func(tx *bolt.Tx) error {
		head, err := tx.CreateBucket([]byte(headBucket))
		if errors.Is(err, bolterrors.ErrBucketExists) {
			return fmt.Errorf("it %w", ErrInUse)
		} else if err != nil {
			return err
		}
		if err := head.Put([]byte(versionKey), []byte(strconv.Itoa(formatVersion))); err != nil {
			return err
		}
		return s.checkpoint(tx, b)
	})
	if err == nil {
		err = syncDirectory(filepath.Dir(path))
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// syncDirectory makes a new file's name outlast a power cut. Windows has no such call, nor need.
func syncDirectory(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	dir, err := os.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(dir.Sync(), dir.Close())
}

// Open resumes from the state file that Exists at path. The board has exactly the pairs that were
// stored, checked by their certificate. Nothing is written before the first Commit.
func Open(ctx context.Context, path string) (*Store, *board.Board, error) {
	s := newStore(path)
	stored, err := s.read()
	if err != nil {
		return nil, nil, err
	}
	// Opening for writing walks the pages, so it had to wait until they were checked.
	if s.db, err = openBolt(path, false); err != nil {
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
	snapshot, log []byte
	transaction   int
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
			c.transaction = tx.ID()
			if c.snapshot, err = s.snapshot.read(tx); err != nil {
				return damaged(s.path, err)
			}
			if c.log, err = s.log.read(tx); err != nil {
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
	switch version, err := strconv.Atoi(string(head.Get([]byte(versionKey)))); {
	case err != nil || version < 1:
		return damaged(s.path, errors.New("it has no format version"))
	case version > formatVersion:
		return fmt.Errorf("the state file %s %w: it has format version %d, and this release reads version %d",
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
	if s.origin, b, err = c.board(ctx); err != nil && ctx.Err() == nil {
		return nil, damaged(s.path, err)
	}
	return b, err
}

func (c contents) board(ctx context.Context) (Origin, *board.Board, error) {
	origin, snapshot, err := decodeSnapshot(c.snapshot)
	if err != nil {
		return origin, nil, err
	}
	if snapshot, err = replay(snapshot, c.log); err != nil {
		return origin, nil, err
	}
	b, err := board.Restore(ctx, snapshot)
	return origin, b, err
}

func openBolt(path string, readOnly bool) (db *bolt.DB, err error) {
	// A stored list of free pages would make every commit write in proportion to the file.
	options := &bolt.Options{ReadOnly: readOnly, Timeout: lockWait, PageSize: pageSize, NoFreelistSync: true, NoStatistics: true}
	err = guard(func() (err error) {
		db, err = bolt.Open(path, 0o666, options)
		return err
	})
	_, isSystemError := errors.AsType[syscall.Errno](err)
	switch {
	case err == nil:
		db.AllocSize = growthStep
		return db, nil
	case errors.Is(err, bolterrors.ErrTimeout):
		return nil, inUse(path)
	case readOnly && !isSystemError:
		return nil, damaged(path, err)
	}
	return nil, fmt.Errorf("cannot open the state file %s: %w", path, err)
}

// guard turns a panic or a fault in mapped memory into an error. Either can come from a failing
// disk, or from a file that is changed while it is open.
func guard(useBolt func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the file cannot be used: %v", cause)
		}
	}()
	return useBolt()
}

func inUse(path string) error { return fmt.Errorf("the state file %s %w", path, ErrInUse) }

func damaged(path string, cause error) error {
	return fmt.Errorf("the state file %s %w: %w", path, ErrDamaged, cause)
}
