package command

import (
	"errors"
	"strconv"

	"example.com/rematch/internal/job"
)

// capacityValue is what a flag for capacities or minimums was given: a number or a file.
type capacityValue struct {
	text string // empty if the flag was not given
	path string // empty if text is a number
	all  int
}

func (v *capacityValue) String() string { return v.text }

func (*capacityValue) Type() string { return "capacity" }

func (v *capacityValue) Set(text string) error {
	*v = capacityValue{text: text}
	if !IsNumber(text) && text != "" {
		v.path = text
		return nil
	}
	var err error
	v.all, err = strconv.Atoi(text)
	if err != nil || v.all < 0 {
		return errors.New("give a whole number from 0 up, or a file of name and number")
	}
	return nil
}

// IsNumber reports whether a flag that takes a number or a file takes text for a number.
func IsNumber(text string) bool {
	_, err := strconv.ParseFloat(text, 64)
	return err == nil
}

// unread returns what is known before a file is read: nil if the flag was not given.
func (v *capacityValue) unread() *job.Capacity {
	if v.text == "" {
		return nil
	}
	return &job.Capacity{All: v.all}
}
