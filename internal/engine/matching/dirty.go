package matching

// news lists the vertices whose dual may have risen, or whose costs or vacancy have changed,
// for a cache that follows them. The zero value lists nothing, and knows nothing.
type news struct {
	complete bool
	vertices []int32
}

func (s *Side[T]) tell(v int32) {
	if s.news.complete {
		s.news.vertices = append(s.news.vertices, v)
		s.news.complete = len(s.news.vertices) <= 64+s.count/2
	}
}

// TakeNews returns such vertices since the last call, some perhaps twice, and whether those are all.
// It is for one caller only.
func (s *Side[T]) TakeNews() (vertices []int32, complete bool) {
	vertices, complete = s.news.vertices, s.news.complete
	s.news = news{true, vertices[:0]}
	return vertices, complete
}
