package state

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"slices"

	bolt "go.etcd.io/bbolt"
)

// chunkSize lets two chunks share a page. So bbolt never needs a run of free pages, which would
// fragment the file, and an append rewrites little of what came before it.
const (
	pageSize      = 4096
	chunkOverhead = 24 // bbolt's header for an element, and the key
	chunkSize     = (pageSize-pageHeaderSize)/2 - chunkOverhead - 1
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// blob is a string of bytes that can be appended to. It is stored in a bucket of its name, in
// chunks keyed by their offsets. Its length and checksum stand under its name in the head bucket.
type blob struct {
	name   string
	length uint64
	sum    uint32
	chunks uint64
}

// footprint is about how much of the file the blob takes.
func (b *blob) footprint() uint64 { return b.length + b.chunks*chunkOverhead }

func (b *blob) seal() []byte {
	return binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint64(nil, b.length), b.sum)
}

func (b *blob) nextKey() []byte { return binary.BigEndian.AppendUint64(nil, b.length) }

func (b *blob) grow(chunk []byte) {
	b.length += uint64(len(chunk))
	b.sum = crc32.Update(b.sum, castagnoli, chunk)
	b.chunks++
}

func (b *blob) replace(tx *bolt.Tx, data []byte) error {
	if tx.Bucket([]byte(b.name)) != nil {
		if err := tx.DeleteBucket([]byte(b.name)); err != nil {
			return err
		}
	}
	if _, err := tx.CreateBucket([]byte(b.name)); err != nil {
		return err
	}
	*b = blob{name: b.name}
	return b.append(tx, data)
}

func (b *blob) append(tx *bolt.Tx, data []byte) error {
	bucket := tx.Bucket([]byte(b.name))
	bucket.FillPercent = 1 // keys only grow
	for chunk := range slices.Chunk(data, chunkSize) {
		if err := bucket.Put(b.nextKey(), chunk); err != nil {
			return err
		}
		b.grow(chunk)
	}
	return tx.Bucket([]byte(headBucket)).Put([]byte(b.name), b.seal())
}

// read returns a copy of the blob's bytes, having checked them.
func (b *blob) read(tx *bolt.Tx) ([]byte, error) {
	bucket := tx.Bucket([]byte(b.name))
	if bucket == nil {
		return nil, fmt.Errorf("its %s is missing", b.name)
	}
	var chunks [][]byte
	cursor := bucket.Cursor()
	for key, chunk := cursor.First(); key != nil; key, chunk = cursor.Next() {
		if !bytes.Equal(key, b.nextKey()) {
			return nil, fmt.Errorf("its %s has a gap at byte %d", b.name, b.length)
		}
		b.grow(chunk)
		chunks = append(chunks, chunk)
	}
	if !bytes.Equal(tx.Bucket([]byte(headBucket)).Get([]byte(b.name)), b.seal()) {
		return nil, fmt.Errorf("its %s does not match its checksum", b.name)
	}
	return slices.Concat(chunks...), nil
}
