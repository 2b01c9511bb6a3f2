// Package stream is the protocol of "rematch stream": one JSON request a line in, one reply a
// line out. docs/stream.md describes it.
package stream

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/input"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
	"example.com/rematch/internal/state"
)

// longestHold is how long replies are held back for the sake of lines that are already waiting.
const longestHold = 10 * time.Millisecond

// Options are the surroundings of a stream. The zero value is usable.
type Options struct {
	Store  *state.Store // if set, a reply is written only once its change is stored
	Limits input.Limits // Line and Depth bound a request, Cells and Unpacked the problem
	Notify func(notice string)
}

type server struct {
	Options
	board   *board.Board
	parser  parser
	lines   lineReader
	replies replies
	out     io.Writer
	holding time.Time // since when; zero if no reply is held

	hasRounded bool // a whole cost, and said so
}

func newServer(b *board.Board, opts Options) *server {
	limits := opts.Limits.WithDefaults()
	b.Limit(board.Limits{Pairs: limits.Cells, Members: limits.Sides(), NameBytes: limits.Unpacked})
	s := &server{Options: opts, board: b, lines: lineReader{limit: limits.Line}}
	s.parser = parser{maximize: b.Flags().Maximize, holdsPoints: b.HoldsPoints(), maxDepth: limits.Depth}
	return s
}

// Serve writes the state of b, then answers each line of in until that ends. A refused line is
// answered like any other; an error means that the stream could not go on.
func Serve(ctx context.Context, b *board.Board, in io.Reader, out io.Writer, opts Options) error {
	s := newServer(b, opts)
	s.out, s.lines.in = out, bufio.NewReaderSize(beforeRead{s.flush, in}, readSize)

	err := s.replies.state(nil, b)
	for err == nil && ctx.Err() == nil {
		err = s.step(ctx)
	}
	flushErr := s.flush()
	if errors.Is(err, io.EOF) {
		return flushErr
	}
	return cmp.Or(err, ctx.Err())
}

// step answers one line.
func (s *server) step(ctx context.Context) error {
	line, err := s.lines.next()
	if s.holding.IsZero() {
		s.holding = time.Now()
	}
	switch {
	case errors.Is(err, errLongLine):
		s.replies.refusal(nil, s.lines.number, message.Errorf("the line is longer than %d bytes", s.lines.limit).
			Advise("%s raises the limit", setting.MaxLine))
	case err != nil:
		return err
	case len(trimSpace(line)) == 0:
		return nil
	default:
		r, err := s.parser.parse(line)
		if err == nil {
			err = s.answer(ctx, r)
		}
		if err != nil && ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			s.replies.refusal(r.id, s.lines.number, err)
		}
	}
	if time.Since(s.holding) > longestHold {
		return s.flush()
	}
	return nil
}

func (s *server) answer(ctx context.Context, r request) error {
	change := s.apply
	switch r.action {
	case actGet:
		return s.replies.state(r.id, s.board)
	case actWhatIf:
		change = s.board.Try
	}
	outcome, err := change(ctx, r.edits)
	if one, ok := errors.AsType[*board.EditError](err); ok && r.action != actEdit {
		return inOps(one.Index, err)
	} else if err != nil {
		return err
	}
	s.replies.outcome(r.id, s.board.Seq(), outcome)
	return nil
}

func (s *server) apply(ctx context.Context, edits []board.Edit) (board.Outcome, error) {
	hadFloats := s.board.Floats()
	outcome, err := s.board.Apply(ctx, edits)
	if err != nil {
		return outcome, err
	}
	if s.Store != nil {
		s.Store.Record(state.Change{Edits: edits, Moves: outcome.Moves, Floats: s.board.Floats()})
	}
	switch {
	case s.Notify == nil || !s.board.Floats():
	case !hadFloats:
		s.Notify(fmt.Sprintf("line %d: a cost is a fraction or too large for the integer solver; using floats from here on", s.lines.number))
	case !s.hasRounded && slices.ContainsFunc(edits, isRoundedAsFloats):
		s.hasRounded = true
		s.Notify(fmt.Sprintf("line %d: the stream holds floats, so whole numbers of this size are rounded", s.lines.number))
	}
	return outcome, nil
}

func isRoundedAsFloats(e board.Edit) bool {
	return slices.ContainsFunc(e.Costs, func(cost board.Cost) bool {
		n, isWhole := cost.Int()
		return isWhole && (cost.Float() == 1<<63 || int64(cost.Float()) != n)
	})
}

// flush stores the changes that were accepted, and only then lets their replies out.
func (s *server) flush() error {
	s.holding = time.Time{}
	if len(s.replies.text) == 0 {
		return nil
	}
	defer s.replies.clear()
	if s.Store != nil {
		if err := s.Store.Commit(s.board); err != nil {
			return err
		}
	}
	_, err := s.out.Write(s.replies.text)
	return err
}
