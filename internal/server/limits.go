package server

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"slices"
	"sync/atomic"
	"time"
)

// discardedPastLimit is how many bytes a body may be too large, and its sender still be sure to hear so.
const discardedPastLimit = 256 << 20

// asJob counts a route's requests against the limit on jobs. It does so before the body is read, which bounds the memory of bodies too.
func (s *Server) asJob(work handler) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		select {
		case s.jobs <- struct{}{}:
			defer func() { <-s.jobs }()
			return work(w, r)
		default:
			return refuse(http.StatusTooManyRequests, "too busy: the server's --max-jobs of %d are running; try again shortly", cap(s.jobs))
		}
	}
}

// readBody returns a body of up to most bytes.
func (s *Server) readBody(w http.ResponseWriter, r *http.Request, most int64) ([]byte, error) {
	const trustedLength = 32 << 20 // memory is taken for a longer body only as it arrives
	tooLarge := func() error {
		w.Header().Set("Connection", "close")
		return refuse(http.StatusRequestEntityTooLarge, "the body is larger than the limit of %d bytes", most)
	}
	if r.ContentLength > most {
		return nil, tooLarge()
	}
	if r.ContentLength == 0 {
		return nil, nil
	}
	body := bytes.NewBuffer(make([]byte, 0, min(r.ContentLength, trustedLength)+1+bytes.MinRead))
	control := http.NewResponseController(w)
	_, err := body.ReadFrom(io.LimitReader(pacedReader{r.Body, control, s.stallTime}, most+1))
	if int64(body.Len()) > most {
		return nil, tooLarge()
	} else if err != nil {
		return nil, fmt.Errorf("the body did not arrive whole: %w", err)
	}
	// The server goes on reading, to learn when the client leaves. That must not time out.
	return body.Bytes(), control.SetReadDeadline(time.Time{})
}

// outlastBody sends the reply of next, and then reads what is left of the body. Closing a connection with
// input unread resets it, and a client that sends all before it reads, as Python's urllib does, would lose the reply.
func (s *Server) outlastBody(next http.Handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		next.ServeHTTP(w, r)
		// A reply of unstated length ends only when this returns. Refusals all state theirs.
		if r.ContentLength == 0 || w.Header().Get("Content-Length") == "" {
			return
		}
		control := http.NewResponseController(w)
		if err := control.Flush(); err == nil {
			s.discard(r.Body, control)
		}
	}
}

type readDeadliner interface{ SetReadDeadline(time.Time) error }

// discard reads the rest of a request that is answered, within bounds on time and size.
func (s *Server) discard(rest io.Reader, conn readDeadliner) {
	_ = conn.SetReadDeadline(time.Now().Add(s.stallTime))
	_, _ = io.CopyN(io.Discard, rest, s.opts.Limits.Body+discardedPastLimit)
}

// pace drops a client that stalls in the middle of a body, however long the whole may take.
func (s *Server) pace(w http.ResponseWriter, r *http.Request) http.ResponseWriter {
	control := http.NewResponseController(w)
	if r.ContentLength != 0 {
		_ = control.SetReadDeadline(time.Now().Add(s.stallTime)) // for a body that no handler reads
	}
	return pacedWriter{w, control, s.stallTime}
}

type pacedReader struct {
	io.Reader
	control *http.ResponseController
	stall   time.Duration
}

func (r pacedReader) Read(p []byte) (int, error) {
	_ = r.control.SetReadDeadline(time.Now().Add(r.stall))
	return r.Reader.Read(p)
}

type pacedWriter struct {
	http.ResponseWriter
	control *http.ResponseController
	stall   time.Duration
}

func (w pacedWriter) Write(p []byte) (written int, err error) {
	const piece = 256 << 10
	for chunk := range slices.Chunk(p, piece) {
		_ = w.control.SetWriteDeadline(time.Now().Add(w.stall))
		n, err := w.ResponseWriter.Write(chunk)
		written += n
		if err != nil {
			return written, err
		}
	}
	return written, nil
}

func (w pacedWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }

// limitedListener turns away connections past a limit, rather than leave them waiting.
type limitedListener struct {
	net.Listener
	most          int64
	discard       func(io.Reader, readDeadliner)
	open, refused atomic.Int64
}

func (l *limitedListener) Accept() (net.Conn, error) {
	for {
		conn, err := l.Listener.Accept()
		if err != nil || l.open.Load() < l.most {
			return conn, err
		}
		go l.turnAway(conn)
	}
}

func (l *limitedListener) note(_ net.Conn, state http.ConnState) {
	switch state {
	case http.StateNew:
		l.open.Add(1)
	case http.StateClosed:
		l.open.Add(-1)
	}
}

func (l *limitedListener) turnAway(conn net.Conn) {
	const body = `{"error":"too busy: the server has as many connections as its --max-connections allows"}` + "\n"
	const mostAtOnce = 128
	defer conn.Close()
	defer l.refused.Add(-1)
	if l.refused.Add(1) > mostAtOnce || conn.SetDeadline(time.Now().Add(time.Second)) != nil {
		return
	}
	// Clients discard a reply that comes before their request, and closing with input unread would reset the connection.
	_, readErr := conn.Read(make([]byte, 1))
	_, writeErr := fmt.Fprintf(conn, "HTTP/1.1 503 Service Unavailable\r\nContent-Type: %s\r\nContent-Length: %d\r\nRetry-After: 1\r\nConnection: close\r\n\r\n%s", jsonType, len(body), body)
	if errors.Join(readErr, writeErr) == nil {
		l.discard(conn, conn)
	}
}
