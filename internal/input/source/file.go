// Package source opens a file as bytes or lines of text. It unpacks, decodes,
// reports progress and holds the limits, so that no format has to.
package source

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"

	"example.com/rematch/internal/message"
)

// headSize is how much of a file can be looked at before it is read.
const headSize = 64 << 10

// Options say how to open a file.
type Options struct {
	Limits   Limits
	Stdin    io.Reader
	Open     func(path string) (io.Reader, error) // in place of the file system and Stdin
	Progress func(done, total int64)
}

// File is the content of a file, unpacked, with the notices about it.
type File struct {
	Limits Limits

	ctx      context.Context
	notices  message.Notices
	dropped  int // notices beyond those that are kept
	content  *bufio.Reader
	opened   io.Closer         // nil for standard input
	stored   *io.SectionReader // the content as it is on disk; nil for a pipe or a packed file
	recoded  bool              // the content is being turned into UTF-8
	declared bool              // a byte-order mark or the user has given the encoding
}

// Open opens a path, or standard input for "-". Reading stops when ctx ends.
func Open(ctx context.Context, path string, opts Options) (*File, error) {
	f := &File{ctx: ctx, Limits: opts.Limits.WithDefaults()}
	raw, err := opts.open(path)
	if err != nil {
		return nil, withoutPath(err)
	}
	if path != "-" {
		f.opened, _ = raw.(io.Closer)
	}
	f.stored = storedPart(raw)
	if f.stored == nil {
		raw = &interruptible{ctx: ctx, from: raw}
	}
	f.setContent(&metered{ctx: ctx, from: raw, total: f.Size(), report: opts.Progress})
	if err := f.unpack(); err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

func (o Options) open(path string) (io.Reader, error) {
	switch {
	case o.Open != nil:
		return o.Open(path)
	case path != "-":
		return os.Open(path)
	case o.Stdin != nil:
		return o.Stdin, nil
	}
	return os.Stdin, nil
}

// storedPart returns what is left to read of a regular file or a section, and nil for anything else.
func storedPart(r io.Reader) *io.SectionReader {
	if section, ok := r.(*io.SectionReader); ok {
		return section
	}
	file, ok := r.(*os.File)
	if !ok {
		return nil
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return nil
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	return io.NewSectionReader(file, start, info.Size()-start)
}

// withoutPath strips the path from a system error, as the caller names the file.
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

func (f *File) setContent(r io.Reader) {
	f.content = bufio.NewReaderSize(&stickyReader{from: r}, headSize)
}

// Close releases the file.
func (f *File) Close() {
	if f.opened != nil {
		_ = f.opened.Close() // nothing was written, so nothing can be lost
	}
}

// Noticef records something that the user should know about how the file was read. Remedies may be added to it.
func (f *File) Noticef(format string, args ...any) *message.Message {
	const most = 20
	notice := message.Errorf(format, args...)
	if len(f.notices) == most {
		f.dropped++
	} else {
		f.notices = append(f.notices, notice)
	}
	return notice
}

// Notices returns what was recorded.
func (f *File) Notices() message.Notices {
	if f.dropped > 0 {
		return append(f.notices, message.Errorf("%d more notices are not shown", f.dropped))
	}
	return f.notices
}

// Err is the context's error, for work that goes on after the bytes are read.
func (f *File) Err() error { return f.ctx.Err() }

// Size returns the length of the content, or -1 if only reading it would tell.
func (f *File) Size() int64 {
	if f.stored == nil {
		return -1
	}
	return f.stored.Size()
}

// Head returns the start of the unread content, valid until the next read.
func (f *File) Head() ([]byte, error) {
	head, err := f.content.Peek(headSize)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return head, err
}

func (f *File) Read(p []byte) (int, error) { return f.content.Read(p) }

// ReadAll returns the unread content, within the limit on unpacked size.
func (f *File) ReadAll() ([]byte, error) {
	if err := f.Limits.CheckUnpacked(f.Size()); err != nil {
		return nil, err
	}
	all := bytes.NewBuffer(make([]byte, 0, max(f.Size(), 0)+bytes.MinRead))
	_, err := all.ReadFrom(&bounded{from: f, limits: f.Limits})
	return all.Bytes(), err
}
