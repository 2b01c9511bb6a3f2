package source

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// A small gzip file can unpack to more than memory holds, so its size is checked before it is read. The file is one
// or more members, each a compressed stream with a trailer that states its size. Where that size cannot be trusted,
// the content is unpacked once just to count it.

const (
	gzipMagic = "\x1f\x8b"
	// bestRatio is the most that DEFLATE unpacks from one byte.
	bestRatio = 1032
)

// unpack puts a decompressor in front of content that is gzip.
func (f *File) unpack() error {
	head, err := f.Head()
	if err != nil || !bytes.HasPrefix(head, []byte(gzipMagic)) {
		return err
	}
	if f.stored != nil {
		err = f.checkStoredGzip()
	} else {
		err = f.checkPipedGzip()
	}
	if err != nil {
		return err
	}
	f.stored = nil
	f.setContent(&bounded{from: &gzipReader{ctx: f.ctx, packed: f.content}, limits: f.Limits})
	return nil
}

// checkStoredGzip believes the size in the trailer where it can, as measuring takes time.
// That size is of the last member only, and kept modulo 2³².
func (f *File) checkStoredGzip() error {
	const usualRatio = 20
	var trailer [4]byte
	_, _ = f.stored.ReadAt(trailer[:], f.Size()-int64(len(trailer))) // a file too short for it claims 0
	claimed := int64(binary.LittleEndian.Uint32(trailer[:]))
	if err := f.Limits.CheckUnpacked(claimed); err != nil && claimed/bestRatio <= f.Size() {
		return fmt.Errorf("by the end of its gzip data, which may also be cut short, %w", err)
	}
	if f.Size() <= claimed && claimed <= usualRatio*f.Size() && !f.mayHaveSecondMember() {
		return nil
	}
	return f.measureGzip(io.NewSectionReader(f.stored, 0, f.Size()), f.Size())
}

// mayHaveSecondMember looks for the start of a header, whose reserved flags are clear.
func (f *File) mayHaveSecondMember() bool {
	const start, reservedFlags = gzipMagic + "\x08", 0xe0
	buffer := make([]byte, headSize+len(start))
	for at := int64(1); at < f.Size() && f.Err() == nil; at += headSize {
		n, _ := f.stored.ReadAt(buffer, at) // the reading proper will meet the same error
		for rest, found := buffer[:n], true; found; {
			_, rest, found = bytes.Cut(rest, []byte(start))
			if len(rest) > 0 && rest[0]&reservedFlags == 0 {
				return true
			}
		}
	}
	return false
}

// checkPipedGzip measures the start of a pipe, which is all of one that packs very well.
func (f *File) checkPipedGzip() error {
	const held = 16 << 20
	start, err := io.ReadAll(io.LimitReader(f.content, held))
	if err != nil {
		return err
	}
	f.setContent(io.MultiReader(bytes.NewReader(start), f.content))
	return f.measureGzip(bytes.NewReader(start), int64(len(start)))
}

// measureGzip unpacks to nowhere, so that content past the limit is refused before it takes memory.
func (f *File) measureGzip(packed io.Reader, size int64) error {
	if f.Limits.CheckUnpacked(size*bestRatio) == nil {
		return nil
	}
	unpacked := &bounded{from: &gzipReader{ctx: f.ctx, packed: bufio.NewReaderSize(packed, headSize)}, limits: f.Limits}
	_, _ = io.Copy(io.Discard, unpacked) // damage is for the reading proper to report
	return cmp.Or(f.Err(), f.Limits.CheckUnpacked(unpacked.done))
}

// gzipReader joins the members, and passes over the zeros that fill up a tape or disk block after one.
type gzipReader struct {
	ctx    context.Context
	packed *bufio.Reader
	member gzip.Reader
	isOpen bool
}

func (g *gzipReader) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil && len(p) > 0 && g.ctx.Err() == nil {
		if !g.isOpen {
			err = g.openMember()
			continue
		}
		n, err = g.member.Read(p)
		if errors.Is(err, io.EOF) {
			g.isOpen, err = false, nil
		}
	}
	switch {
	case g.ctx.Err() != nil:
		return 0, g.ctx.Err()
	case err == nil || errors.Is(err, io.EOF):
		return n, err
	}
	return n, fmt.Errorf("the gzip data is damaged or cut short: %w", err)
}

func (g *gzipReader) openMember() error {
	next, err := g.packed.ReadByte()
	if err != nil || next == 0 {
		return err
	}
	_ = g.packed.UnreadByte() // cannot fail after a read
	if err := g.member.Reset(g.packed); err != nil {
		return err
	}
	g.member.Multistream(false)
	g.isOpen = true
	return nil
}
