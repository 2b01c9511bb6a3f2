package matching

// dirty lists the vertices whose dual may have risen, or whose costs or vacancy have changed,
// for a cache that follows them. The zero value lists nothing, and knows nothing.
type dirty struct {
	complete bool
	vertices []int32
}

func (s *Side[T]) markDirty(v int32) {
	if s.dirty.complete {
		s.dirty.vertices = append(s.dirty.vertices, v)
		s.dirty.complete = len(s.dirty.vertices) <= 64+s.count/2
	}
}

// TakeDirty returns such vertices since the last call, some perhaps twice, and whether those are all.
// It is for one caller only.
func (s *Side[T]) TakeDirty() (vertices []int32, complete bool) {
	vertices, complete = s.dirty.vertices, s.dirty.complete
	s.dirty = dirty{true, vertices[:0]}
	return vertices, complete
}
