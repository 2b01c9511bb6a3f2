package npy

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

// Array is an array of any shape whose header has been read.
type Array struct {
	header
	file    *source.File
	element element
	data    []byte
}

// Open reads the header, so that the caller can judge the shape before memory is taken.
func Open(file *source.File) (*Array, error) {
	h, err := readHeader(file)
	return &Array{header: h, file: file}, err
}

// Load reads the numbers for At.
func (a *Array) Load() (err error) {
	a.element, err = parseElement(a.descr)
	if err != nil {
		return err
	}
	return a.eachBatch(func(data []byte) error {
		if len(a.data)+len(data) > cap(a.data) {
			a.data = slices.Grow(a.data, len(a.data)) // append alone grows by only a quarter
		}
		a.data = append(a.data, data...)
		return nil
	})
}

// At returns a number by its index in row-major order. The error is a predicate, for CellError.
func (a *Array) At(index int, use number.Use) (number.Value, error) {
	if a.byColumn {
		stored := 0
		for _, size := range slices.Backward(a.Shape) {
			stored = stored*size + index%size
			index /= size
		}
		index = stored
	}
	return a.element.decode(a.data[index*a.element.size:], use)
}

var wordType = regexp.MustCompile(`^[<>|=]?[SU]\d\d?$`)

// Word reads an array that holds one short string of ASCII.
func (a *Array) Word() (string, error) {
	if !wordType.MatchString(a.descr) {
		return "", fmt.Errorf("the array's type %s is not that of a word", source.Quote(a.descr))
	}
	text, err := io.ReadAll(io.LimitReader(a.file, math.MaxUint8))
	return string(bytes.ReplaceAll(text, []byte{0}, nil)), err
}

// eachBatch visits the stored bytes of the numbers, and wants the file to end with them.
func (a *Array) eachBatch(visit func(data []byte) error) error {
	const batch = 1 << 14
	size := a.element.size
	buffer := make([]byte, batch*size)
	for done, count := 0, a.Len(); done < count; done += batch {
		data := buffer[:min(count-done, batch)*size]
		if n, err := io.ReadFull(a.file, data); errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return a.cutShort(done + n/size)
		} else if err != nil {
			return err
		}
		if err := visit(data); err != nil {
			return err
		}
	}
	if _, err := io.ReadFull(a.file, buffer[:1]); err == nil {
		return fmt.Errorf("more data follows the array of shape %s that the header claims", source.Quote(a.shapeText))
	} else if !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}
