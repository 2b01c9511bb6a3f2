// Package input reads the files of every command: costs, values, capacities
// and results. A file's content decides its format. Errors and notices name
// the file and the place in it.
package input

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"

	"example.com/rematch/internal/input/jsondoc"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/message"
)

// reader reads one file.
type reader struct {
	Options
	path    string
	file    *source.File
	archive *zip.Reader       // once the file is found to be one
	isName  func(string) bool // in a file whose lines start with members who are known
}

// read opens a file for some work, and puts its name on the error and the notices.
func read(ctx context.Context, path string, opts Options, work func(*reader) error) (notices message.Notices, err error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	name := DisplayName(path)
	file, err := source.Open(ctx, path, source.Options{Limits: opts.Limits, Stdin: opts.Stdin, Open: opts.Open, Progress: opts.Progress})
	if err != nil {
		return nil, message.InFile(name, err)
	}
	defer file.Close()
	if err := work(&reader{Options: opts, path: path, file: file}); err != nil {
		return nil, message.InFile(name, err)
	}
	for _, notice := range file.Notices() {
		notices = append(notices, message.InFile(name, notice))
	}
	return notices, nil
}

// DisplayName is what messages call the file at a path.
func DisplayName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

// ReadJSON returns one well-formed JSON document as UTF-8, within the limits,
// whatever its compression and encoding.
func ReadJSON(ctx context.Context, path string, opts Options) (text []byte, err error) {
	opts.Encoding = "" // that flag is about the table; a result is Unicode
	_, err = read(ctx, path, opts, func(r *reader) error {
		if head, _ := r.file.Head(); bytes.HasPrefix(head, []byte(source.ZipMagic)) {
			return errors.New("this is a workbook or another archive")
		}
		if err := r.file.Decode(r.Encoding); err != nil {
			return err
		}
		document, err := jsondoc.Load(r.file)
		if err == nil {
			text = document.Text()
		}
		return err
	})
	return text, err
}
