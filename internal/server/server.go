// Package server is the HTTP side of "rematch serve": the routes, who may use them, and their
// limits. The work is done by packages command, live and draft. docs/serve.md describes it.
package server

import (
	"context"
	"errors"
	"net"
	"net/http"
	"runtime"
	"time"

	"example.com/rematch/internal/draft"
	"example.com/rematch/internal/input"
	"example.com/rematch/internal/live"
)

const (
	// DrainTime is how long requests under way may go on once the server is told to stop.
	DrainTime = 10 * time.Second

	headerTime  = 10 * time.Second
	headerBytes = 64 << 10

	// idleTime outlasts the two minutes for which Caddy keeps a connection. A proxy that sends a
	// request on one that the server is just closing replies 502.
	idleTime = 3 * time.Minute
)

// Limits bound what clients may ask of a server.
type Limits struct {
	Body        int64 // bytes
	Cells       int64 // of one problem
	Problems    int
	Jobs        int // that run at once
	Connections int
}

// DefaultLimits returns the limits that hold unless the server is started with others.
func DefaultLimits() Limits {
	return Limits{Body: 256 << 20, Cells: 50_000_000, Problems: 1000, Jobs: max(8, 2*runtime.GOMAXPROCS(0)), Connections: 2048}
}

// Options set up a server. Token, Limits and Notify are required.
type Options struct {
	Token    string
	Hosts    []string // names that it may be reached by, beside its own address
	StateDir string
	Version  string
	Limits   Limits
	Notify   func(notice string)
}

// Server answers the routes.
type Server struct {
	opts      Options
	problems  *live.Problems
	drafts    draft.Shelf
	jobs      chan struct{} // holds one element for each that runs
	draining  chan struct{}
	stallTime time.Duration // how long a client may send or take nothing in the middle of a body
}

// New returns a server, having resumed the problems in opts.StateDir. Serve releases them.
func New(ctx context.Context, opts Options) (*Server, error) {
	s := &Server{opts: opts, jobs: make(chan struct{}, opts.Limits.Jobs), draining: make(chan struct{}), stallTime: 30 * time.Second}
	var err error
	s.problems, err = live.Open(ctx, live.Options{Dir: opts.StateDir, Most: opts.Limits.Problems, Limits: s.ceiling(), Notify: opts.Notify})
	return s, err
}

// ceiling is what no request can raise the limits on its input beyond.
func (s *Server) ceiling() input.Limits {
	const unpackedPerByte = 4
	return input.Limits{Cells: s.opts.Limits.Cells, Unpacked: unpackedPerByte * s.opts.Limits.Body}.WithDefaults()
}

// Serve answers requests until ctx ends. It then takes no more, and gives those under way DrainTime to finish.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	limited := &limitedListener{Listener: listener, most: int64(s.opts.Limits.Connections), discard: s.discard}
	server := &http.Server{
		Handler: s.handler(), ConnState: limited.note,
		ReadHeaderTimeout: headerTime, IdleTimeout: idleTime, MaxHeaderBytes: headerBytes,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(limited) }()
	var err error
	select {
	case err = <-failed:
	case <-ctx.Done():
	}
	close(s.draining)
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), DrainTime)
	defer cancel()
	if server.Shutdown(grace) != nil {
		_ = server.Close() // which cancels what still runs
	}
	return errors.Join(err, s.problems.Close())
}
