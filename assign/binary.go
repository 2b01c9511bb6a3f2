package assign

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"hash/crc32"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// The format is described in docs/go-guide.md. It holds the problem, the pairs
// and the certificate, and nothing of how they were found.
const (
	savedMagic   = "rematchS"
	savedVersion = 3
	wordSize     = 8
)

// Bits of the word that follows the version.
const (
	savedFloat = 1 << iota
	savedSparse
	savedMaximize
	savedMost
	savedAny
	savedRowCapacities
	savedColCapacities
	savedPoints
	savedFlagsEnd
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// MarshalBinary saves the problem, the options, the pairs and their certificate,
// with a version and a checksum. Every later release reads the result.
func (s *Solver[T]) MarshalBinary() ([]byte, error) {
	if s.engine().Changing() {
		return nil, fmt.Errorf("MarshalBinary: %w", ErrInBatch)
	}
	p, r, spec := s.Problem(), s.Result(), s.state.Spec()
	rows, cols := p.Dims()
	var cells []T
	dense, isDense := p.(*Dense[T])
	if isDense {
		cells = dense.matrix.Data()
	}
	points := s.state.Points()
	flags := savedFlags(!isDense && points == nil, points != nil, spec)
	w := wordWriter[T]{data: append(make([]byte, 0, wordSize*(len(cells)+5*(rows+cols)+20)), savedMagic...)}
	w.ints(savedVersion, flags, rows, cols)
	w.costs(spec.Limit)
	switch {
	case isDense:
		w.costs(cells...)
	case points != nil:
		w.points(points)
	default:
		w.edges(p)
	}
	w.ints(spec.Capacity[costs.Rows]...)
	w.ints(spec.Capacity[costs.Cols]...)
	w.ints(r.ColOf...)
	w.ints(r.RowOf...)
	w.costs(r.RowDuals...)
	w.costs(r.ColDuals...)
	for _, list := range [...][]int{r.CoverRows, r.CoverCols, r.VacantRows, r.VacantCols} {
		w.ints(len(list))
		w.ints(list...)
	}
	for _, minimums := range spec.Minimum {
		w.ints(len(minimums))
		w.ints(minimums...)
	}
	w.ints(len(spec.Pins))
	for _, pin := range spec.Pins {
		w.ints(int(pin.Row), int(pin.Col))
	}
	w.costs(spec.MoveCost)
	return binary.LittleEndian.AppendUint32(w.data, crc32.Checksum(w.data, castagnoli)), nil
}

func savedFlags[T Cost](sparse, points bool, spec costs.Spec[T]) int {
	flags := 0
	for bit, set := range [...]bool{
		kernel.IsFloat[T](), sparse, spec.Maximize, spec.Mode == costs.Most, spec.Mode == costs.Any,
		spec.Capacity[costs.Rows] != nil, spec.Capacity[costs.Cols] != nil, points,
	} {
		if set {
			flags |= 1 << bit
		}
	}
	return flags
}

// UnmarshalBinary replaces s by a saved Solver, with its options and exactly its
// pairs, after checking the checksum and the certificate. Data that is damaged,
// foreign, of a newer version or of the other kind of number gives [ErrFormat]
// and leaves s as it was.
func (s *Solver[T]) UnmarshalBinary(data []byte) error {
	if s.state != nil && s.state.Changing() {
		return fmt.Errorf("UnmarshalBinary: %w", ErrInBatch)
	}
	r, err := openSaved[T](data)
	if err != nil {
		return err
	}
	restored, err := r.solver()
	if err != nil {
		return fmt.Errorf("%w: %w", ErrFormat, err)
	}
	s.state = restored.state
	return nil
}

func openSaved[T Cost](data []byte) (*wordReader[T], error) {
	body, ok := bytes.CutPrefix(data, []byte(savedMagic))
	if !ok || len(body) < wordSize+crc32.Size {
		return nil, fmt.Errorf("%w: it does not start with %q and a version", ErrFormat, savedMagic)
	}
	r := &wordReader[T]{data: body[:len(body)-crc32.Size]}
	r.version = r.int()
	if r.version < 1 || r.version > savedVersion {
		return nil, fmt.Errorf("%w: it has format version %d, and this release reads versions up to %d", ErrFormat, r.version, savedVersion)
	}
	end := len(data) - crc32.Size
	if crc32.Checksum(data[:end], castagnoli) != binary.LittleEndian.Uint32(data[end:]) {
		return nil, fmt.Errorf("%w: the checksum does not match, so it is damaged or cut short", ErrFormat)
	}
	return r, nil
}

func (r *wordReader[T]) solver() (*Solver[T], error) {
	flags, rows, cols, limit := r.int(), r.int(), r.int(), r.cost()
	if flags < 0 || flags >= savedFlagsEnd || (flags&savedFloat != 0) != kernel.IsFloat[T]() {
		return nil, fmt.Errorf("its costs are not of type %T", limit)
	}
	if err := checkDims(rows, cols); err != nil {
		return nil, err
	}
	if !r.holds(int64(rows) + int64(cols)) {
		return nil, errSavedLength
	}
	p, err := r.problem(rows, cols, flags)
	if err != nil {
		return nil, err
	}
	var opts []Option
	for bit, option := range map[int]Option{savedMaximize: Maximize(), savedMost: MatchMost()} {
		if flags&bit != 0 {
			opts = append(opts, option)
		}
	}
	if flags&savedAny != 0 {
		opts = append(opts, MatchAny(limit))
	}
	if flags&savedRowCapacities != 0 {
		opts = append(opts, RowCapacities(r.ints(rows)))
	}
	if flags&savedColCapacities != 0 {
		opts = append(opts, ColCapacities(r.ints(cols)))
	}
	prior := &Result[T]{ColOf: r.ints(rows), RowOf: r.ints(cols), RowDuals: r.costs(int64(rows)), ColDuals: r.costs(int64(cols))}
	for _, list := range [...]*[]int{&prior.CoverRows, &prior.CoverCols, &prior.VacantRows, &prior.VacantCols} {
		*list = r.ints(r.int())
	}
	if r.version >= 2 {
		opts = append(opts, r.spec()...)
	}
	if r.version >= 3 {
		opts = append(opts, MoveCost(r.cost()))
	}
	if r.short || len(r.data) > 0 {
		return nil, errSavedLength
	}
	return Resume(context.Background(), p, prior, opts...)
}

func (r *wordReader[T]) spec() (opts []Option) {
	for _, withMinimums := range []func([]int) Option{RowMinimums, ColMinimums} {
		if minimums := r.ints(r.int()); len(minimums) > 0 {
			opts = append(opts, withMinimums(minimums))
		}
	}
	var pins []Pair
	for count := r.int(); len(pins) < count && r.holds(2); {
		pins = append(pins, Pair{r.int(), r.int()})
	}
	return append(opts, Pin(pins...))
}
