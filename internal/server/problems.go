package server

import (
	"fmt"
	"net/http"
	"strconv"
	"time"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/live"
	"example.com/rematch/internal/stream"
)

const (
	getRequest = `{"op":"get"}`
	// heartbeatTime is how often a quiet stream of events shows proxies that it is alive.
	heartbeatTime = 15 * time.Second
)

func (s *Server) listProblems(w http.ResponseWriter, _ *http.Request) error {
	return sendJSON(w, http.StatusOK, map[string][]string{"problems": s.problems.Names()})
}

func (s *Server) createProblem(w http.ResponseWriter, r *http.Request) error {
	var c stream.Command
	u, err := s.receive(w, r, flagsOf(&c, nil))
	if err != nil {
		return err
	}
	files, err := u.arguments(c.Named(), 0, mostFiles)
	if err != nil {
		return err
	}
	p, err := s.problems.Create(r.PathValue("name"), func(statePath string) (*board.Board, stream.Options, error) {
		return c.Open(r.Context(), s.envOf(u), files, statePath)
	})
	u.sendNotices(w)
	if err != nil {
		return err
	}
	return ask(w, r, p, []byte(getRequest), http.StatusCreated)
}

func (s *Server) getProblem(w http.ResponseWriter, r *http.Request) error {
	p, err := s.problems.Find(r.PathValue("name"))
	if err != nil {
		return err
	}
	return ask(w, r, p, []byte(getRequest), http.StatusOK)
}

func (s *Server) deleteProblem(w http.ResponseWriter, r *http.Request) error {
	err := s.problems.Delete(r.PathValue("name"))
	if err == nil {
		w.WriteHeader(http.StatusNoContent)
	}
	return err
}

func (s *Server) changeProblem(w http.ResponseWriter, r *http.Request) error {
	p, err := s.problems.Find(r.PathValue("name"))
	if err != nil {
		return err
	}
	request, err := s.readBody(w, r, min(s.opts.Limits.Body, s.ceiling().Line))
	if err != nil {
		return err
	}
	return ask(w, r, p, request, http.StatusOK)
}

// ask sends the stream's own reply where there is one, since a refusal repeats the request's id too.
func ask(w http.ResponseWriter, r *http.Request, p *live.Problem, request []byte, status int) error {
	reply, err := p.Ask(r.Context(), request)
	if reply == nil {
		return err
	}
	if err != nil {
		status = statusOf(err)
	}
	send(w, status, jsonType, reply)
	return nil
}

func (s *Server) followProblem(w http.ResponseWriter, r *http.Request) error {
	p, err := s.problems.Find(r.PathValue("name"))
	if err != nil {
		return err
	}
	l := listener{w: w, events: p.Events(), seq: p.Events().Seq(), isInStep: true}
	if last := r.Header.Get("Last-Event-ID"); last != "" {
		l.seq, err = strconv.ParseUint(last, 10, 64)
		if err != nil {
			return fmt.Errorf("the Last-Event-ID must be the seq of a change, not %q", last)
		}
		l.isInStep = l.events.IsOwn(l.seq)
	}
	w.Header().Set("Content-Type", "text/event-stream")
	w.Header().Set("X-Accel-Buffering", "no")
	heartbeat := time.NewTicker(heartbeatTime)
	defer heartbeat.Stop()
	for r.Method != http.MethodHead {
		more := l.catchUp()
		abortIf(http.NewResponseController(w).Flush())
		select {
		case <-more:
		case <-heartbeat.C:
			fmt.Fprint(w, ":\n\n")
		case <-p.Done():
			l.catchUp()
			fmt.Fprint(w, "event: deleted\ndata: {}\n\n")
			return nil
		case <-s.draining:
			l.catchUp()
			return nil
		case <-r.Context().Done():
			return nil
		}
	}
	return nil
}

// listener is a client's place in a problem's events.
type listener struct {
	w        http.ResponseWriter
	events   *live.Events
	seq      uint64
	isInStep bool
}

// catchUp writes the events that the client lacks, or that it must fetch the state. A failed write shows in the next flush.
func (l *listener) catchUp() (more <-chan struct{}) {
	for {
		replies, more, ok := l.events.After(l.seq)
		if ok && l.isInStep {
			for _, reply := range replies {
				l.seq++
				fmt.Fprintf(l.w, "id: %d\ndata: %s\n", l.seq, reply)
			}
			return more
		}
		l.seq, l.isInStep = l.events.Seq(), true
		fmt.Fprintf(l.w, "event: reset\nid: %d\ndata: {\"seq\":%[1]d}\n\n", l.seq)
	}
}
