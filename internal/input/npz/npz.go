// Package npz reads a NumPy archive that holds one array, or a sparse matrix as SciPy saves it.
package npz

import (
	"archive/zip"
	"fmt"
	"slices"
	"strings"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/npy"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

const extension = ".npy"

// Detect reports whether a zip archive holds only arrays.
func Detect(zipped *zip.Reader) bool {
	return len(zipped.File) > 0 && !slices.ContainsFunc(zipped.File, func(f *zip.File) bool { return !strings.HasSuffix(f.Name, extension) })
}

// Read reads one array as a dense grid, and a sparse matrix as a sparse one.
func Read(file *source.File, zipped *zip.Reader, use number.Use) (g *grid.Grid, err error) {
	if err := file.Limits.CheckArchive(zipped.File, 1); err != nil {
		return nil, err
	}
	a := archive{file: file, members: zipped.File}
	for _, member := range zipped.File {
		a.names = append(a.names, strings.TrimSuffix(member.Name, extension))
	}
	switch {
	case len(a.names) == 1:
		err = a.with(a.names[0], func(member *source.File) (err error) {
			g, err = npy.Read(member, use)
			return err
		})
		return g, err
	case a.has("format") && a.has("shape") && a.has("data"):
		return readSparse(a, use)
	}
	return nil, fmt.Errorf(`the archive holds %d arrays, %s; save the table alone, as by numpy.save("costs.npy", numpy.load(FILE)[NAME])`,
		len(a.names), source.Quote(strings.Join(a.names, ", ")))
}

type archive struct {
	file    *source.File
	members []*zip.File
	names   []string
}

func (a archive) has(name string) bool { return slices.Contains(a.names, name) }

func (a archive) with(name string, work func(*source.File) error) error {
	i := slices.Index(a.names, name)
	if i < 0 {
		return fmt.Errorf("the array %s is missing", source.Quote(name))
	}
	member, err := a.file.Member(a.members[i])
	if err == nil {
		defer member.Close()
		err = work(member)
	}
	if err != nil {
		return fmt.Errorf("the array %s: %w", source.Quote(name), err)
	}
	return nil
}

func (a archive) word(name string) (word string, err error) {
	err = a.with(name, func(member *source.File) error {
		array, err := npy.Open(member)
		if err == nil {
			word, err = array.Word()
		}
		return err
	})
	return word, err
}

// load reads an array whose header passes a check.
func (a archive) load(name string, check func(*npy.Array) error) (array *npy.Array, err error) {
	err = a.with(name, func(member *source.File) (err error) {
		array, err = npy.Open(member)
		if err != nil {
			return err
		}
		if err := check(array); err != nil {
			return err
		}
		return array.Load()
	})
	return array, err
}

// indexes reads an array of so many whole numbers.
func (a archive) indexes(name string, count int) ([]int, error) {
	array, err := a.load(name, func(array *npy.Array) error {
		if array.Len() != count {
			return fmt.Errorf("its length is %d, and a matrix with rows and columns needs %d here", array.Len(), count)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	list := make([]int, count)
	for i := range list {
		v, err := array.At(i, number.Cost)
		if err != nil || v.Kind != number.Whole {
			return nil, fmt.Errorf("the array %s: its number %d is no index", source.Quote(name), i+1)
		}
		list[i] = int(v.Bits)
	}
	return list, nil
}
