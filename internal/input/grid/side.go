package grid

import (
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/names"
)

// Side collects the names of rows or of columns, in order of first appearance
// and in the form in which they are compared.
type Side struct {
	Names  []string
	index  names.Index
	places []source.Place
}

// Add appends a name that must be new.
func (s *Side) Add(name []byte, at source.Place) error {
	known := len(s.Names)
	position, err := s.Intern(name, at)
	if err == nil && position < known {
		return at.Errorf("duplicate name %s, first given at %s", source.Quote(s.Names[position]), s.places[position])
	}
	return err
}

// Intern returns the position of a name, which it appends if it is new.
func (s *Side) Intern(name []byte, at source.Place) (int, error) {
	if last := len(s.Names) - 1; last >= 0 && s.Names[last] == string(name) {
		return last, nil
	}
	key := names.Key(string(name))
	if key == "" {
		return 0, at.Errorf("a name is missing")
	}
	position, added := s.index.Add(key, len(s.Names))
	if added {
		s.Names = append(s.Names, key)
		s.places = append(s.places, at)
	}
	return position, nil
}

// Entry is a name with one number, as in a file of capacities.
type Entry struct {
	Name  string
	Value number.Value
	At    source.Place
}
