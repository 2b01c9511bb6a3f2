package state

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/fnv"
	"io"
)

// bbolt trusts its pages. On a damaged one it may fault, loop for ever or panic on a goroutine of
// its own, where nothing can recover; and of its two headers it silently takes the older if the
// newer is damaged, which would lose an answered change. So the pages are checked here, with
// plain reads, before bbolt follows any of them.

const (
	boltMagic   = 0xED0CDAED
	boltVersion = 2

	pageHeaderSize   = 16
	elementSize      = 16
	bucketHeaderSize = 16

	branchPage    = 1
	leafPage      = 2
	bucketElement = 1

	maxTreeDepth = 64
)

// bbolt writes its structures as they lie in memory.
var byteOrder = binary.NativeEndian

// header is a meta page of bbolt, after the page header.
type header struct {
	Magic, Version, PageSize, Flags uint32
	Root, Sequence, Freelist        uint64
	Pages, Transaction, Checksum    uint64
}

var errNoHeader = errors.New("one of its two headers is missing")

func readHeader(file io.ReaderAt, page int64) (header, error) {
	var h header
	raw := make([]byte, binary.Size(h))
	if _, err := file.ReadAt(raw, page+pageHeaderSize); errors.Is(err, io.EOF) {
		return h, errNoHeader
	} else if err != nil {
		return h, err
	}
	if _, err := binary.Decode(raw, byteOrder, &h); err != nil || h.Magic != boltMagic {
		return h, errNoHeader
	}
	hash := fnv.New64a()
	hash.Write(raw[:len(raw)-binary.Size(h.Checksum)])
	if h.Checksum != hash.Sum64() || h.Version != boltVersion || h.PageSize < 512 {
		return h, errors.New("one of its two headers does not match its checksum")
	}
	return h, nil
}

// checkPages checks both headers, and every page that the newer one leads to.
func checkPages(file io.ReaderAt, size int64) error {
	newest, err := readHeader(file, 0)
	if err != nil {
		return err
	}
	second, err := readHeader(file, int64(newest.PageSize))
	if err != nil {
		return err
	}
	if second.Transaction > newest.Transaction {
		newest = second
	}
	if newest.Pages > uint64(size)/uint64(newest.PageSize) {
		return errors.New("it has been cut short")
	}
	c := pageChecker{file: file, pageSize: uint64(newest.PageSize), seen: make([]bool, newest.Pages)}
	return c.tree(newest.Root, keyRange{}, 0)
}

type pageChecker struct {
	file     io.ReaderAt
	pageSize uint64
	seen     []bool // by page
}

// keyRange is the key that a page must begin with and one that it must stay under. Nil is any.
type keyRange struct{ first, end []byte }

// element is an entry of a page: a key and a child page, or a key and a value.
type element struct {
	key, value []byte
	child      uint64
	isBucket   bool
}

func (c *pageChecker) tree(id uint64, keys keyRange, depth int) error {
	page, err := c.read(id)
	if err != nil {
		return err
	}
	return c.node(id, page, keys, depth)
}

// read returns a page with its overflow, which no other may share.
func (c *pageChecker) read(id uint64) ([]byte, error) {
	var page []byte
	for at, last := id, id; at <= last; at++ {
		if at < 2 || at >= uint64(len(c.seen)) || c.seen[at] {
			return nil, badPage(id)
		}
		c.seen[at] = true
		page = append(page, make([]byte, c.pageSize)...)
		if _, err := c.file.ReadAt(page[(at-id)*c.pageSize:], int64(at*c.pageSize)); err != nil {
			return nil, err
		}
		last = id + uint64(byteOrder.Uint32(page[12:]))
	}
	if byteOrder.Uint64(page) != id {
		return nil, badPage(id)
	}
	return page, nil
}

func (c *pageChecker) node(id uint64, page []byte, keys keyRange, depth int) error {
	elements, isBranch, ok := parsePage(page)
	if !ok || depth > maxTreeDepth || keys.first != nil && (len(elements) == 0 || !bytes.Equal(elements[0].key, keys.first)) {
		return badPage(id)
	}
	for i, e := range elements {
		end := keys.end
		if i+1 < len(elements) {
			end = elements[i+1].key
		}
		var err error
		switch {
		case end != nil && bytes.Compare(e.key, end) >= 0:
			err = badPage(id)
		case isBranch:
			err = c.tree(e.child, keyRange{e.key, end}, depth+1)
		case e.isBucket:
			err = c.bucket(id, e.value, depth+1)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// bucket checks a bucket that page id holds. A small one has its only leaf inline.
func (c *pageChecker) bucket(id uint64, value []byte, depth int) error {
	if len(value) < bucketHeaderSize {
		return badPage(id)
	}
	if root := byteOrder.Uint64(value); root != 0 {
		return c.tree(root, keyRange{}, depth)
	}
	if _, isBranch, _ := parsePage(value[bucketHeaderSize:]); isBranch {
		return badPage(id)
	}
	return c.node(id, value[bucketHeaderSize:], keyRange{}, depth)
}

func parsePage(page []byte) (elements []element, isBranch, ok bool) {
	if len(page) < pageHeaderSize {
		return nil, false, false
	}
	kind, count := byteOrder.Uint16(page[8:]), int(byteOrder.Uint16(page[10:]))
	isBranch = kind == branchPage && count > 0
	if !isBranch && kind != leafPage || pageHeaderSize+count*elementSize > len(page) {
		return nil, false, false
	}
	for i := range count {
		raw := page[pageHeaderSize+i*elementSize:]
		field := func(n int) uint64 { return uint64(byteOrder.Uint32(raw[4*n:])) }
		e := element{isBucket: field(0)&bucketElement != 0}
		offset, keySize, valueSize := field(1), field(2), field(3)
		if isBranch {
			e = element{child: byteOrder.Uint64(raw[8:])}
			offset, keySize, valueSize = field(0), field(1), 0
		}
		if keySize == 0 || offset+keySize+valueSize > uint64(len(raw)) {
			return nil, false, false
		}
		e.key, e.value = raw[offset:][:keySize], raw[offset+keySize:][:valueSize]
		elements = append(elements, e)
	}
	return elements, isBranch, true
}

func badPage(id uint64) error { return fmt.Errorf("page %d is malformed", id) }
