package npy

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"

	"example.com/rematch/internal/input/source"
)

type header struct {
	rows, cols int
	byColumn   bool
	element    element
	length     int64 // bytes before the data
}

// The header is a Python dictionary, whose keys may come in any order.
var (
	descrEntry = regexp.MustCompile(`['"]descr['"]\s*:\s*(?:['"]([^'"]*)['"]|\[)`)
	orderEntry = regexp.MustCompile(`['"]fortran_order['"]\s*:\s*(True|False)`)
	shapeEntry = regexp.MustCompile(`['"]shape['"]\s*:\s*(\([^)]*\))`)
	twoSizes   = regexp.MustCompile(`^\(\s*(\d+)L?\s*,\s*(\d+)L?\s*,?\s*\)$`)
)

var errHeader = errors.New("the NumPy header is damaged or cut short")

func readHeader(file *source.File) (header, error) {
	head, err := file.Head()
	if err != nil {
		return header{}, err
	}
	start, end, err := dictionarySpan(head)
	if err != nil {
		return header{}, err
	}
	h, err := parseDictionary(string(head[start:end]))
	if err != nil {
		return header{}, err
	}
	h.length = int64(end)
	_, err = io.CopyN(io.Discard, file, h.length)
	return h, err
}

// dictionarySpan finds the dictionary after the magic, the version and its
// own length, which has two bytes in version 1 and four in versions 2 and 3.
func dictionarySpan(head []byte) (start, end int, err error) {
	const versionAt, lengthAt = len(Magic), len(Magic) + 2
	if len(head) < lengthAt+4 {
		return 0, 0, errHeader
	}
	var length int64
	switch version := head[versionAt]; version {
	case 1:
		start, length = lengthAt+2, int64(binary.LittleEndian.Uint16(head[lengthAt:]))
	case 2, 3:
		start, length = lengthAt+4, int64(binary.LittleEndian.Uint32(head[lengthAt:]))
	default:
		return 0, 0, fmt.Errorf("version %d of the NumPy format is not supported", version)
	}
	if length > int64(len(head)-start) {
		return 0, 0, errHeader
	}
	return start, start + int(length), nil
}

func parseDictionary(text string) (h header, err error) {
	descr, order, shape := descrEntry.FindStringSubmatch(text), orderEntry.FindStringSubmatch(text), shapeEntry.FindStringSubmatch(text)
	if descr == nil || order == nil || shape == nil {
		return h, errHeader
	}
	if h.element, err = parseElement(descr[1]); err != nil {
		return h, err
	}
	sizes := twoSizes.FindStringSubmatch(shape[1])
	if sizes == nil {
		return h, fmt.Errorf("the array has the shape %s; a table needs two dimensions", source.Quote(shape[1]))
	}
	// Atoi gives the largest int for a size out of range, which the limits refuse.
	h.rows, _ = strconv.Atoi(sizes[1])
	h.cols, _ = strconv.Atoi(sizes[2])
	h.byColumn = order[1] == "True"
	return h, nil
}

// position returns the row and column of the stored element with this index.
func (h header) position(index int) (row, col int) {
	if h.byColumn {
		return index % h.rows, index / h.rows
	}
	return index / h.cols, index % h.cols
}

func (h header) cutShort(held int) error {
	return fmt.Errorf("the header claims %d × %d numbers, but the file is cut short after %d", h.rows, h.cols, held)
}
