package state

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"example.com/rematch/internal/board"
)

// blankPages is the size of a bbolt database with nothing in it.
const blankPages = 4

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
		if isZeros(path) {
			return false, nil
		}
		return false, fmt.Errorf("%s %w", path, ErrForeign)
	}
	// The first commit is written to the first header.
	return firstErr != nil || first.Transaction > 0, nil
}

// isZeros reports whether a file holds nothing else. A power cut can leave a new file with its size and none of its content.
func isZeros(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	for content := bufio.NewReader(file); ; {
		if b, err := content.ReadByte(); err != nil || b != 0 {
			return errors.Is(err, io.EOF)
		}
	}
}

// Create starts a state file for b at a path where none Exists.
func Create(path string, origin Origin, b *board.Board) (*Store, error) {
	if info, err := os.Stat(path); err == nil && info.Size() > 0 && (info.Size() < blankPages*pageSize || isZeros(path)) {
		// A crash or a full disk cut the blank database short.
		if err := os.Truncate(path, 0); err != nil {
			return nil, err
		}
	}
	s := newStore(path)
	s.origin = origin
	var err error
	s.db, err = openBolt(path, false)
	if err != nil {
		return nil, err
	}
	err = s.write(func(tx *bolt.Tx) error {
		_, err := tx.CreateBucket([]byte(headBucket))
		if errors.Is(err, bolterrors.ErrBucketExists) {
			return fmt.Errorf("it %w", ErrInUse)
		} else if err != nil {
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

// Remove deletes a state file that is closed, for good.
func Remove(path string) error {
	if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return syncDirectory(filepath.Dir(path))
}

// RemoveUnfinished deletes what a creation that was cut short has left at path, unless it is still under way.
func RemoveUnfinished(path string) error {
	if exists, err := Exists(path); exists || err != nil {
		return err
	}
	db, err := openBolt(path, true)
	if errors.Is(err, ErrInUse) {
		return nil
	} else if err == nil {
		_ = db.Close() // nothing was written
	}
	return Remove(path)
}

// syncDirectory makes a change of its names outlast a power cut. Windows has no such call, nor need.
// Some file systems, such as a folder shared with a virtual machine, have none either.
func syncDirectory(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	dir, err := os.Open(path)
	if err != nil {
		return err
	}
	err = dir.Sync()
	if errors.Is(err, syscall.EINVAL) || errors.Is(err, errors.ErrUnsupported) {
		err = nil
	}
	return errors.Join(err, dir.Close())
}
