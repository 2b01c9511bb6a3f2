package mtx

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

const banner = "%%matrixmarket"

// Detect reports whether text starts with the format's banner.
func Detect(head []byte) bool {
	return len(head) >= len(banner) && bytes.EqualFold(head[:len(banner)], []byte(banner))
}

type header struct {
	coordinate bool // entries have a row and a column; otherwise all are there, column by column
	pattern    bool // entries have no value
	mirrored   bool // one triangle stands for both
	skew       bool // with the sign changed, and no diagonal

	rows, cols, entries int
}

func readHeader(lines *source.Lines) (header, error) {
	line, err := lines.Next()
	if err != nil {
		return header{}, err
	}
	h, err := parseBanner(string(line))
	if err != nil {
		return h, lines.Place().Errorf("%w", err)
	}
	for words, err := range lines.Statements('%') {
		if err != nil {
			return h, err
		}
		if err := h.parseSizes(words, lines.File().Limits); err != nil {
			return h, lines.Place().Errorf("%w", err)
		}
		return h, nil
	}
	return h, errors.New("the line with the matrix's size is missing")
}

func parseBanner(line string) (header, error) {
	words := strings.Fields(strings.ToLower(line))
	if len(words) != 5 || words[1] != "matrix" || !slices.Contains([]string{"coordinate", "array"}, words[2]) {
		return header{}, errors.New(`the banner must be like "%%MatrixMarket matrix coordinate real general"`)
	}
	field, symmetry := words[3], words[4]
	h := header{coordinate: words[2] == "coordinate", pattern: field == "pattern", mirrored: symmetry != "general", skew: symmetry == "skew-symmetric"}
	if !slices.Contains([]string{"real", "double", "integer", "unsigned-integer", "pattern"}, field) || h.pattern && !h.coordinate {
		return h, errors.New("the field " + source.Quote(field) + " is not real, integer or, with coordinates, pattern")
	}
	if !slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, symmetry) {
		return h, errors.New("the symmetry " + source.Quote(symmetry) + " is not general, symmetric or skew-symmetric")
	}
	return h, nil
}

func (h *header) parseSizes(words [][]byte, limits source.Limits) error {
	sizes, wrong := []*int{&h.rows, &h.cols}, errors.New("expected the numbers of rows and columns")
	if h.coordinate {
		sizes = append(sizes, &h.entries)
		wrong = errors.New("expected the numbers of rows, columns and entries")
	}
	if len(words) != len(sizes) {
		return wrong
	}
	for i, size := range sizes {
		n, ok := number.Count(words[i])
		if !ok {
			return wrong
		}
		*size = n
	}
	if h.mirrored && h.rows != h.cols {
		return errors.New("a symmetric matrix must be square")
	}
	if h.coordinate {
		return cmp.Or(limits.CheckSides(h.rows, h.cols), limits.CheckCells(h.entries))
	}
	switch {
	case h.skew:
		h.entries = h.rows * (h.rows - 1) / 2
	case h.mirrored:
		h.entries = h.rows * (h.rows + 1) / 2
	default:
		h.entries = h.rows * h.cols
	}
	return limits.CheckTable(h.rows, h.cols)
}
