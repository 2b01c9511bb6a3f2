package source

import (
	"strconv"
	"unicode/utf8"

	"example.com/rematch/internal/message"
)

// Place is a line of a file or a cell in it.
type Place = message.Place

// Quote makes a piece of a file fit for a message: short, and with no control characters.
func Quote[T string | []byte](text T) string {
	const most = 60
	start, count := string(text[:min(len(text), utf8.UTFMax*(most+1))]), 0
	for i := range start {
		count++
		if count > most {
			return strconv.Quote(start[:i] + "…")
		}
	}
	return strconv.Quote(start)
}
