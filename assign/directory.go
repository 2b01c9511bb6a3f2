package assign

import (
	"fmt"
	"iter"
	"maps"
	"slices"

	"example.com/rematch/internal/engine/costs"
)

// directory has the keys of one side of a [Keyed]. What an open change does to them is kept apart until
// it is accepted, so that a refusal has nothing to undo, and the old pairs can still be read by their old keys.
type directory[K comparable] struct {
	side    costs.Side
	keys    []K // by index; a vacant one has the zero key
	indexes map[K]int

	draftKeys    map[int]K // of the indexes that the open change has filled
	draftIndexes map[K]int // of the keys that it has added, or Unmatched for one that it has removed
}

func newDirectory[K comparable, T Cost](s *Solver[T], side costs.Side, keys []K) (*directory[K], error) {
	if len(keys) != s.count(side) {
		return nil, fmt.Errorf("%w: %d keys for %d %ss", ErrShape, len(keys), s.count(side), side)
	}
	d := &directory[K]{side: side, keys: make([]K, len(keys)), indexes: map[K]int{}, draftKeys: map[int]K{}, draftIndexes: map[K]int{}}
	for v, key := range keys {
		if !s.has(side, v) {
			continue
		}
		if first, isTaken := d.indexes[key]; isTaken {
			return nil, fmt.Errorf("%w: %ss %d and %d both have the key %v", ErrShape, side, first, v, key)
		}
		d.keys[v], d.indexes[key] = key, v
	}
	return d, nil
}

// accepted returns a key's index before the open change, or Unmatched.
func (d *directory[K]) accepted(key K) int {
	if v, found := d.indexes[key]; found {
		return v
	}
	return Unmatched
}

// index returns a key's index after the steps so far, or Unmatched.
func (d *directory[K]) index(key K) int {
	if v, isChanged := d.draftIndexes[key]; isChanged {
		return v
	}
	return d.accepted(key)
}

// key returns the key of an index after the steps so far.
func (d *directory[K]) key(v int) K {
	if key, isChanged := d.draftKeys[v]; isChanged || v >= len(d.keys) {
		return key
	}
	return d.keys[v]
}

func (d *directory[K]) find(key K) (int, error) {
	if v := d.index(key); v != Unmatched {
		return v, nil
	}
	return Unmatched, fmt.Errorf("%w: no %s has the key %v", ErrIndex, d.side, key)
}

// with makes a step at the index of a key.
func (d *directory[K]) with(key K, step func(v int) error) error {
	v, err := d.find(key)
	if err != nil {
		return err
	}
	return step(v)
}

func (d *directory[K]) add(key K, v int) { d.draftKeys[v], d.draftIndexes[key] = key, v }

func (d *directory[K]) remove(key K) { d.draftIndexes[key] = Unmatched }

func (d *directory[K]) commit() {
	var none K
	for key := range d.draftIndexes {
		if v, found := d.indexes[key]; found {
			d.keys[v] = none
			delete(d.indexes, key)
		}
	}
	for v := range d.draftKeys {
		d.keys = append(d.keys, make([]K, max(v+1-len(d.keys), 0))...)
	}
	for key, v := range d.draftIndexes {
		if v != Unmatched {
			d.keys[v], d.indexes[key] = key, v
		}
	}
}

func (d *directory[K]) discard() {
	clear(d.draftKeys)
	clear(d.draftIndexes)
}

// acceptedKey returns the key of a partner, if there is one.
func (d *directory[K]) acceptedKey(v int) (key K, found bool) {
	if v == Unmatched {
		return key, false
	}
	return d.keys[v], true
}

func (d *directory[K]) acceptedKeys(indexes iter.Seq[int]) iter.Seq[K] {
	return func(yield func(K) bool) {
		for v := range indexes {
			if !yield(d.keys[v]) {
				return
			}
		}
	}
}

// keysAt returns the keys of the indexes that an error names. It passes over the -1 of none.
func (d *directory[K]) keysAt(indexes ...int) (keys []K) {
	for _, v := range indexes {
		if v >= 0 {
			keys = append(keys, d.key(v))
		}
	}
	return keys
}

// edgesTo puts costs in the order of the indexes, so that ties do not fall by the order of a map.
func edgesTo[K comparable, T Cost](d *directory[K], byKey map[K]T) (to []int, edgeCosts []T, err error) {
	byIndex := make(map[int]T, len(byKey))
	for key, cost := range byKey {
		v, err := d.find(key)
		if err != nil {
			return nil, nil, err
		}
		byIndex[v] = cost
	}
	to = slices.Sorted(maps.Keys(byIndex))
	edgeCosts = make([]T, len(to))
	for k, v := range to {
		edgeCosts[k] = byIndex[v]
	}
	return to, edgeCosts, nil
}
