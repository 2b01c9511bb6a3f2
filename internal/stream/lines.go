package stream

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// readSize is the most input that is taken in, and so committed, at once.
const readSize = 256 << 10

var errLongLine = errors.New("line too long")

// lineReader splits input into lines, and holds no more of a line than its limit.
type lineReader struct {
	in     *bufio.Reader
	limit  int64
	number int // of the line last returned, from 1
	pieces []byte
}

// next returns a line without its end, good until the next call. A line past the limit is
// skipped, with errLongLine.
func (r *lineReader) next() ([]byte, error) {
	if r.number == 0 {
		if err := r.detectUTF16(); err != nil {
			return nil, err
		}
	}
	r.number++
	line, err := r.in.ReadSlice('\n')
	if errors.Is(err, bufio.ErrBufferFull) {
		line, err = r.rest(line)
	}
	if err != nil && (!errors.Is(err, io.EOF) || len(line) == 0) {
		return nil, err
	}
	line = bytes.TrimSuffix(bytes.TrimSuffix(line, []byte("\n")), []byte("\r"))
	if int64(len(line)) > r.limit {
		return nil, errLongLine
	}
	// Files joined end to end have a byte order mark wherever one of them begins.
	return bytes.TrimPrefix(line, []byte("\ufeff")), nil
}

// rest completes a line that is longer than the buffer.
func (r *lineReader) rest(start []byte) ([]byte, error) {
	r.pieces = append(r.pieces[:0], start...)
	for {
		piece, err := r.in.ReadSlice('\n')
		if int64(len(r.pieces)-len("\r")) <= r.limit {
			r.pieces = append(r.pieces, piece...)
		}
		if !errors.Is(err, bufio.ErrBufferFull) {
			return r.pieces, err
		}
	}
}

// detectUTF16 decodes input that opens with UTF-16's byte order mark, as the files that Windows
// PowerShell writes do. One byte tells, so no request can be left waiting for more.
func (r *lineReader) detectUTF16() error {
	first, err := r.in.Peek(1)
	if err == nil && first[0] >= 0xFE {
		r.in = bufio.NewReaderSize(transform.NewReader(r.in, unicode.BOMOverride(transform.Nop)), readSize)
	}
	return err
}

// beforeRead is a reader that runs a step before each read, any of which might block.
type beforeRead struct {
	step func() error
	in   io.Reader
}

func (r beforeRead) Read(p []byte) (int, error) {
	if err := r.step(); err != nil {
		return 0, err
	}
	return r.in.Read(p)
}
