package output

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// WriteFile gives path what write writes. A regular file is replaced in one step, and only if
// write succeeds and ctx is still live; it keeps its permissions, and a link to it stays a link.
// One that cannot be replaced, as a mounted file cannot, is overwritten once the content is complete.
// A device, a pipe or one of the standard streams is written in place. write may be called twice.
func WriteFile(ctx context.Context, path string, write func(io.Writer) error) error {
	existing, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = replace(ctx, path, nil, write)
	case err != nil:
	case standardStream(existing) != nil:
		err = write(standardStream(existing))
	case existing.Mode().IsRegular():
		err = replace(ctx, path, existing, write)
		if isFixedInPlace(err) {
			err = overwrite(ctx, path, existing.Size(), write)
		}
	default:
		err = writeInPlace(path, write)
	}
	return cannotWrite(path, err)
}

// CheckFile reports the plain reasons why WriteFile would fail, so that a long job need not
// run first: path is a directory, lies in one that does not exist, or is read-only.
func CheckFile(path string) error {
	existing, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		_, err = os.Stat(filepath.Dir(path))
		if errors.Is(err, fs.ErrNotExist) {
			err = fmt.Errorf("there is no directory %s", filepath.Dir(path))
		}
	case err != nil:
	case existing.IsDir():
		err = errors.New("it is a directory")
	case existing.Mode().IsRegular() && standardStream(existing) == nil:
		err = writeInPlace(path, func(io.Writer) error { return nil })
	}
	return cannotWrite(path, err)
}

// cannotWrite names path in place of the temporary file that err may mention.
func cannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

func standardStream(file fs.FileInfo) *os.File {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil && os.SameFile(file, info) {
			return stream
		}
	}
	return nil
}

func writeInPlace(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(write(file), file.Close())
}

// isFixedInPlace knows the errors of a file that is a mount point, or whose directory is closed to us.
func isFixedInPlace(err error) bool {
	return errors.Is(err, syscall.EBUSY) || errors.Is(err, syscall.EXDEV) || errors.Is(err, syscall.EROFS) || errors.Is(err, fs.ErrPermission)
}

// overwrite first writes what lies beyond the old content, so that a full disk leaves that as it was.
func overwrite(ctx context.Context, path string, oldSize int64, write func(io.Writer) error) (err error) {
	var buffer bytes.Buffer
	if err := cmp.Or(write(&buffer), ctx.Err()); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	content, shared := buffer.Bytes(), min(oldSize, int64(buffer.Len()))
	if _, err := file.WriteAt(content[shared:], shared); err != nil {
		return errors.Join(err, file.Truncate(oldSize))
	}
	if _, err := file.WriteAt(content[:shared], 0); err != nil {
		return err
	}
	return errors.Join(file.Truncate(int64(len(content))), file.Sync())
}

// rename is a variable because a test cannot mount a file.
var rename = os.Rename

func replace(ctx context.Context, path string, existing fs.FileInfo, write func(io.Writer) error) error {
	target, err := followLinks(path)
	if err != nil {
		return err
	}
	dir, _ := filepath.Split(target)
	temp := &draft{ctx: ctx, path: dir + ".rematch-" + rand.Text()[:10] + ".tmp", replaces: existing}
	defer temp.discard()
	if err := write(temp); err != nil {
		return err
	}
	if err := temp.finish(); err != nil {
		return err
	}
	return rename(temp.path, target)
}

// followLinks is filepath.EvalSymlinks for a path whose final target need not exist yet.
func followLinks(path string) (string, error) {
	const maxLinks = 40
	for range maxLinks {
		if info, err := os.Lstat(path); err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, nil //nolint:nilerr // a missing file is about to be created
		}
		target, err := os.Readlink(path)
		if err != nil {
			return "", err
		}
		if !filepath.IsAbs(target) {
			dir, _ := filepath.Split(path)
			target = dir + target // not Join: ".." after a linked directory must not be cleaned away
		}
		path = target
	}
	return "", errors.New("too many levels of symbolic links")
}

// draft is a temporary file that is created by its first write, so that a process stopped
// while the result is still being laid out leaves nothing behind.
type draft struct {
	ctx      context.Context
	path     string
	replaces fs.FileInfo // nil for a new file
	file     *os.File
}

func (d *draft) Write(p []byte) (int, error) {
	if err := d.open(); err != nil {
		return 0, err
	}
	return d.file.Write(p)
}

func (d *draft) open() (err error) {
	if err := d.ctx.Err(); err != nil || d.file != nil {
		return err
	}
	mode := fs.FileMode(0o666)
	if d.replaces != nil {
		mode = d.replaces.Mode().Perm()
	}
	d.file, err = os.OpenFile(d.path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if d.replaces != nil {
		_ = d.file.Chmod(mode) // undoes the umask; some file systems have no modes
	}
	return nil
}

func (d *draft) finish() error {
	if err := d.open(); err != nil {
		return err
	}
	return errors.Join(d.file.Sync(), d.file.Close(), d.ctx.Err())
}

// discard removes the file unless it has been renamed.
func (d *draft) discard() {
	if d.file != nil {
		_ = d.file.Close()
		_ = os.Remove(d.path)
	}
}
