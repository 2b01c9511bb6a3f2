// Package live keeps named problems for many clients at once. Each problem has a goroutine of
// its own, which applies the changes in one order, stores together those that wait together, and
// keeps the recent replies for listeners.
package live

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/input"
	"example.com/rematch/internal/state"
	"example.com/rematch/internal/stream"
)

// The reasons why a request is refused, other than what it says.
var (
	ErrUnknown = errors.New("there is no such problem")
	ErrExists  = errors.New("a problem of that name exists; delete it first, or choose another name")
	ErrBusy    = errors.New("too busy")
	ErrStorage = errors.New("the problem is not available")
)

const (
	fileSuffix = ".db"
	// mostRemembered bounds the deleted names whose last seq is kept.
	mostRemembered = 10_000
)

var validName = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9._-]{0,99}$`)

// Options say where problems are kept, and how many.
type Options struct {
	Dir    string // of the state files; empty to keep problems in memory only
	Most   int
	Limits input.Limits // of a problem that is resumed
	Notify func(notice string)
}

// Problems is a set of problems by name. Its methods may be called at the same time.
type Problems struct {
	opts    Options
	mu      sync.RWMutex
	byName  map[string]*Problem // nil while the name is being created or deleted
	deleted map[string]uint64   // the last seq of an earlier problem of that name
}

// Open resumes the problems in opts.Dir. One that is damaged refuses its requests, and the others go on.
func Open(ctx context.Context, opts Options) (*Problems, error) {
	ps := &Problems{opts: opts, byName: map[string]*Problem{}, deleted: map[string]uint64{}}
	if opts.Dir == "" {
		return ps, nil
	}
	if err := os.MkdirAll(opts.Dir, 0o700); err != nil {
		return nil, err
	}
	files, err := os.ReadDir(opts.Dir)
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		name, isState := strings.CutSuffix(file.Name(), fileSuffix)
		if !isState || checkName(name) != nil {
			continue
		}
		if exists, err := state.Exists(ps.path(name)); err == nil && !exists {
			opts.Notify(name + ": its file holds no state, as after a creation that was cut short, and is removed")
			ps.tidy(name)
			continue
		}
		p := newProblem(ps.path(name), opts)
		if err := p.resume(ctx); errors.Is(err, state.ErrInUse) || ctx.Err() != nil {
			return nil, errors.Join(err, ctx.Err(), ps.Close())
		} else if err != nil {
			opts.Notify(fmt.Sprintf("%s: %v", name, err))
		}
		ps.byName[name] = p
		go p.run()
	}
	return ps, nil
}

func checkName(name string) error {
	if !validName.MatchString(name) || !filepath.IsLocal(name+fileSuffix) {
		return errors.New("a problem's name has up to 100 letters from A to Z, digits, dots, dashes and underscores, and begins with a letter or a digit")
	}
	return nil
}

func (ps *Problems) path(name string) string {
	if ps.opts.Dir == "" {
		return ""
	}
	return filepath.Join(ps.opts.Dir, name+fileSuffix)
}

// tidy removes the file of a problem whose creation did not finish.
func (ps *Problems) tidy(name string) {
	if ps.opts.Dir == "" {
		return
	}
	if err := state.RemoveUnfinished(ps.path(name)); err != nil {
		ps.opts.Notify(fmt.Sprintf("%s: %v", name, err))
	}
}

// Starter makes a problem, and stores it at statePath unless that is empty.
type Starter func(statePath string) (*board.Board, stream.Options, error)

// Create adds the problem that start makes.
func (ps *Problems) Create(name string, start Starter) (p *Problem, err error) {
	if err := ps.reserve(name); err != nil {
		return nil, err
	}
	defer func() { ps.settle(name, p) }()
	path := ps.path(name)
	if path != "" { // the file system may take two names for one
		if exists, err := state.Exists(path); exists || errors.Is(err, state.ErrInUse) {
			return nil, ErrExists
		} else if err != nil {
			return nil, fmt.Errorf("%w: %w", ErrStorage, err)
		}
	}
	b, opts, err := start(path)
	if err != nil {
		ps.tidy(name)
		return nil, err
	}
	p = newProblem(path, ps.opts)
	p.session = stream.NewSession(b, opts)
	ps.mu.RLock()
	if last, found := ps.deleted[name]; found {
		p.events.firstSure = last + 1
	}
	ps.mu.RUnlock()
	go p.run()
	return p, nil
}

func (ps *Problems) reserve(name string) error {
	if err := checkName(name); err != nil {
		return err
	}
	ps.mu.Lock()
	defer ps.mu.Unlock()
	if _, taken := ps.byName[name]; taken {
		return ErrExists
	}
	if len(ps.byName) >= ps.opts.Most {
		return fmt.Errorf("%w: there are already %d problems; delete one, or raise the server's --max-problems", ErrBusy, len(ps.byName))
	}
	ps.byName[name] = nil
	return nil
}

// settle gives a reserved name its problem, or frees it.
func (ps *Problems) settle(name string, p *Problem) {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	ps.byName[name] = p
	if p == nil {
		delete(ps.byName, name)
	}
}

// Find returns the problem of a name.
func (ps *Problems) Find(name string) (*Problem, error) {
	ps.mu.RLock()
	defer ps.mu.RUnlock()
	if p := ps.byName[name]; p != nil {
		return p, nil
	}
	return nil, ErrUnknown
}

// Names returns the names in order.
func (ps *Problems) Names() []string {
	ps.mu.RLock()
	defer ps.mu.RUnlock()
	names := []string{}
	for name, p := range ps.byName {
		if p != nil {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// Delete ends a problem and removes its file.
func (ps *Problems) Delete(name string) error {
	ps.mu.Lock()
	p := ps.byName[name]
	if p == nil {
		ps.mu.Unlock()
		return ErrUnknown
	}
	ps.byName[name] = nil
	ps.mu.Unlock()
	defer ps.settle(name, nil)

	err := p.close()
	ps.mu.Lock()
	if len(ps.deleted) >= mostRemembered {
		clear(ps.deleted)
	}
	ps.deleted[name] = max(ps.deleted[name], p.events.Seq())
	ps.mu.Unlock()
	if p.path != "" {
		err = errors.Join(err, state.Remove(p.path))
	}
	if err != nil {
		return fmt.Errorf("%w: %w", ErrStorage, err)
	}
	return nil
}

// Close ends all problems and releases their files.
func (ps *Problems) Close() (err error) {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	for name, p := range ps.byName {
		if p != nil {
			err = errors.Join(err, p.close())
			delete(ps.byName, name)
		}
	}
	return err
}
