package state

import (
	"errors"
	"fmt"
	"runtime/debug"
	"syscall"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

const (
	// lockWait allows one more try for the lock, in case its holder is just dying.
	lockWait = 100 * time.Millisecond
	// growthStep is how far the file grows beyond its need. bbolt's own step is 16 MB.
	growthStep = 128 << 10
)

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
