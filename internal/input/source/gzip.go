package source

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// unpack puts a decompressor in front of content that is gzip.
func (f *File) unpack() error {
	head, err := f.Head()
	if err != nil || !bytes.HasPrefix(head, []byte{0x1f, 0x8b}) {
		return err
	}
	if err := f.Limits.CheckUnpacked(f.claimedGzipSize()); err != nil {
		return fmt.Errorf("by the end of its gzip data, which may also be cut short, %w", err)
	}
	unpacked, err := gzip.NewReader(f.content)
	if err != nil {
		return gzipError(f.ctx, err)
	}
	f.stored = nil
	f.setContent(&bounded{from: gzipReader{f.ctx, unpacked}, limits: f.Limits})
	return nil
}

// claimedGzipSize reads the size in the trailer. It is kept modulo 2³², so it
// can only serve to refuse early. It is 0 if unknown or beyond what DEFLATE can do.
func (f *File) claimedGzipSize() int64 {
	const bestRatio = 1032
	var trailer [4]byte
	if f.stored == nil {
		return 0
	}
	if _, err := f.stored.ReadAt(trailer[:], f.Size()-int64(len(trailer))); err != nil {
		return 0
	}
	size := int64(binary.LittleEndian.Uint32(trailer[:]))
	if size/bestRatio > f.Size() {
		return 0
	}
	return size
}

type gzipReader struct {
	ctx  context.Context
	from io.Reader
}

func (g gzipReader) Read(p []byte) (int, error) {
	n, err := g.from.Read(p)
	return n, gzipError(g.ctx, err)
}

func gzipError(ctx context.Context, err error) error {
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err == nil || errors.Is(err, io.EOF):
		return err
	}
	return fmt.Errorf("the gzip data is damaged or cut short: %w", err)
}
