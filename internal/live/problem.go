package live

import (
	"context"
	"fmt"
	"time"

	"example.com/rematch/internal/state"
	"example.com/rematch/internal/stream"
)

const (
	// mostWaiting is how many requests may wait for one problem.
	mostWaiting = 1024
	// longestHold is how long a reply is held back so that later changes can share its commit.
	longestHold = 10 * time.Millisecond
)

// Problem is one live problem.
type Problem struct {
	path       string // empty if it is not stored
	opts       Options
	queue      chan *call
	stop, done chan struct{}
	events     Events

	session *stream.Session // only run uses it; nil while the file cannot be read or written
}

// call is a request and, once answered is closed, what came of it.
type call struct {
	ctx      context.Context
	request  []byte
	answered chan struct{}

	reply    []byte
	err      error
	isChange bool
}

func newProblem(path string, opts Options) *Problem {
	return &Problem{path: path, opts: opts, queue: make(chan *call, mostWaiting), stop: make(chan struct{}), done: make(chan struct{})}
}

// Ask gives the problem one request of the stream, and returns the reply once it is safe to pass on.
// If the request itself is refused, the reply says so too. If ctx ends first, a change may or may not be made.
func (p *Problem) Ask(ctx context.Context, request []byte) (reply []byte, err error) {
	c := &call{ctx: ctx, request: request, answered: make(chan struct{})}
	select {
	case p.queue <- c:
	default:
		return nil, fmt.Errorf("%w: %d requests are waiting for this problem", ErrBusy, mostWaiting)
	}
	select {
	case <-c.answered:
	case <-ctx.Done():
		return nil, ctx.Err()
	case <-p.done:
		select {
		case <-c.answered:
		default:
			return nil, ErrUnknown
		}
	}
	return c.reply, c.err
}

// Events returns the replies to the problem's changes.
func (p *Problem) Events() *Events { return &p.events }

// Done is closed when the problem has ended.
func (p *Problem) Done() <-chan struct{} { return p.done }

func (p *Problem) run() {
	defer close(p.done)
	var group []*call
	for {
		select {
		case <-p.stop:
			return
		case first := <-p.queue:
			group = append(group[:0], p.answer(first))
		}
		for began := time.Now(); p.path != "" && p.session != nil && len(p.queue) > 0 && time.Since(began) < longestHold; {
			group = append(group, p.answer(<-p.queue))
		}
		p.commit(group)
		clear(group)
	}
}

func (p *Problem) answer(c *call) *call {
	c.err = c.ctx.Err()
	if c.err == nil && p.session == nil {
		c.err = p.resume(c.ctx)
	}
	if c.err == nil {
		before := p.session.Seq()
		c.reply, c.err = p.session.Answer(c.ctx, c.request)
		c.isChange = p.session.Seq() != before
	}
	return c
}

// commit stores the group's changes, and only then lets anybody hear of them.
func (p *Problem) commit(group []*call) {
	if p.session != nil {
		if err := p.session.Commit(); err != nil {
			// The board is ahead of the file. The next request starts again from what the file holds.
			p.opts.Notify(err.Error())
			_ = p.session.Close()
			p.session = nil
			for _, c := range group {
				c.reply, c.err, c.isChange = nil, fmt.Errorf("%w: %w", ErrStorage, err), false
			}
		}
	}
	for _, c := range group {
		if c.isChange {
			p.events.add(c.reply)
		}
		close(c.answered)
	}
}

func (p *Problem) resume(ctx context.Context) error {
	store, b, err := state.Open(ctx, p.path)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrStorage, err)
	}
	p.session = stream.NewSession(b, stream.Options{Store: store, Limits: p.opts.Limits})
	p.events.skipTo(b.Seq())
	return nil
}

func (p *Problem) close() error {
	close(p.stop)
	<-p.done
	if p.session == nil {
		return nil
	}
	return p.session.Close()
}
