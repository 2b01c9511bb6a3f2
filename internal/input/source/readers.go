package source

import (
	"context"
	"io"
)

// metered counts the bytes read from the file itself, and stops when ctx ends.
type metered struct {
	ctx         context.Context
	from        io.Reader
	done, total int64
	report      func(done, total int64)
}

func (m *metered) Read(p []byte) (int, error) {
	if err := m.ctx.Err(); err != nil {
		return 0, err
	}
	const step = 1 << 20
	n, err := m.from.Read(p[:min(len(p), step)])
	m.done += int64(n)
	if m.report != nil && n > 0 {
		m.report(m.done, m.total)
	}
	return n, withoutPath(err)
}

// interruptible gives up on a pipe or terminal that is silent when ctx ends.
// The abandoned read keeps the buffer, which is why it is not the caller's.
type interruptible struct {
	ctx    context.Context
	from   io.Reader
	buffer []byte
}

func (r *interruptible) Read(p []byte) (int, error) {
	if r.ctx.Done() == nil {
		return r.from.Read(p)
	}
	if r.buffer == nil {
		r.buffer = make([]byte, headSize)
	}
	var n int
	done := make(chan error, 1)
	go func() {
		var err error
		n, err = r.from.Read(r.buffer[:min(len(p), len(r.buffer))])
		done <- err
	}()
	select {
	case err := <-done:
		if r.ctx.Err() == nil {
			return copy(p, r.buffer[:n]), err
		}
	case <-r.ctx.Done():
	}
	return 0, r.ctx.Err()
}

// stickyReader repeats its first error. bufio forgets an error once a Peek has
// reported it, and a terminal would then wait for a second end of input.
type stickyReader struct {
	from io.Reader
	err  error
}

func (l *stickyReader) Read(p []byte) (n int, err error) {
	if l.err == nil {
		n, l.err = l.from.Read(p)
	}
	return n, l.err
}

// bounded fails once it has passed on more than the limit on unpacked size.
type bounded struct {
	from   io.Reader
	limits Limits
	done   int64
}

func (b *bounded) Read(p []byte) (int, error) {
	n, err := b.from.Read(p)
	b.done += int64(n)
	if tooLarge := b.limits.CheckUnpacked(b.done); tooLarge != nil {
		return 0, tooLarge
	}
	return n, err
}
