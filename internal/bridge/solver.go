package bridge

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/state"
)

// solver is a board that a Python object owns.
type solver struct {
	busy  sync.Mutex
	board *board.Board
	last  *outcome     // of the last change that was kept
	cells atomic.Int64 // rows times columns
}

var solvers Registry[solver]

type outcome struct {
	Total json.Number `json:"total"`
	Moves [][3]string `json:"moves,omitempty"` // row, from and to; "" is no column
}

func openSolver(ctx context.Context, r *request) (reply, error) {
	p, err := r.problem()
	if err != nil {
		return reply{}, err
	}
	return start(ctx, r.Solver, p)
}

func start(ctx context.Context, id uint64, p *job.Problem) (reply, error) {
	b, notices, err := board.Start(ctx, p)
	if err != nil {
		return reply{}, err
	}
	var moves [][3]string
	if p.Flags.From != nil {
		none := new(string)
		for _, move := range b.Document().Moves {
			moves = append(moves, [3]string{move.Row, *cmp.Or(move.From, none), *cmp.Or(move.To, none)})
		}
	}
	adopt(id, b, moves)
	return reply{Notices: worded(append(p.Notices, notices...)...)}, nil
}

func restoreSolver(ctx context.Context, r *request) (reply, error) {
	b, err := state.Unmarshal(ctx, r.Saved)
	if err != nil {
		return reply{}, fmt.Errorf("the pickled Solver cannot be restored: %w", err)
	}
	adopt(r.Solver, b, nil)
	return reply{}, nil
}

func adopt(id uint64, b *board.Board, moves [][3]string) {
	s := &solver{board: b, last: &outcome{b.Total(), moves}}
	s.measure()
	solvers.Put(id, s)
}

func (s *solver) measure() {
	s.cells.Store(int64(s.board.Count(board.Rows)) * int64(s.board.Count(board.Cols)))
}

// Close forgets a solver. The memory of a large one goes back to the system at once, since the
// collector would wait for further work that may never come.
func Close(id uint64) {
	const large = 1 << 18
	if s := solvers.Take(id); s != nil && s.cells.Load() >= large {
		debug.FreeOSMemory()
	}
}

// isQuick counts a pass over all cells for each edit, which is what its search can take. A reset may bring any size.
func (r *request) isQuick() bool {
	s := solvers.Get(r.Solver)
	return s != nil && r.Op != "reset" && s.cells.Load() <= quickSteps/int64(max(len(r.Edits), 1))
}

func onSolver(work func(*solver, context.Context, *request) (reply, error)) func(context.Context, *request) (reply, error) {
	return func(ctx context.Context, r *request) (reply, error) {
		s := solvers.Get(r.Solver)
		if s == nil {
			return reply{}, errors.New("the Solver is closed")
		}
		if !s.busy.TryLock() {
			return reply{}, misuseError{errors.New("the Solver is in the middle of another call")}
		}
		defer s.busy.Unlock()
		return work(s, ctx, r)
	}
}

func (s *solver) change(ctx context.Context, r *request) (reply, error) {
	edits := make([]board.Edit, len(r.Edits))
	for k := range edits {
		var err error
		edits[k], err = editOf(&r.Edits[k], r.memory, s.board.Flags().Maximize)
		if err != nil {
			return reply{}, err
		}
	}
	apply := s.board.Apply
	if r.Try {
		apply = s.board.Try
	}
	found, err := apply(ctx, edits)
	if err != nil {
		return reply{}, err
	}
	o := &outcome{Total: found.Total, Moves: make([][3]string, len(found.Moves))}
	for k, move := range found.Moves {
		o.Moves[k] = [3]string{move.Row, move.From, move.To}
	}
	if !r.Try {
		s.last = o
		s.measure()
	}
	return reply{Outcome: o}, nil
}

func (s *solver) outcome(context.Context, *request) (reply, error) {
	return reply{Outcome: s.last}, nil
}

func (s *solver) describe(context.Context, *request) (reply, error) {
	p := s.board.Problem()
	names := [2][]string{p.Rows.Names, p.Cols.Names}
	return reply{Assignment: describeDocument(s.board.Document(), names[board.Cols]), Names: &names}, nil
}

func (s *solver) partners(_ context.Context, r *request) (reply, error) {
	names, err := s.board.Partners(r.Side, r.Name)
	return reply{Partners: names}, err
}

func (s *solver) save(context.Context, *request) (reply, error) {
	return reply{Saved: state.Marshal(s.board)}, nil
}
