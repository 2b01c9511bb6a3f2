package npy

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/bits"
	"regexp"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

// element is the type of an array's numbers.
type element struct {
	kind      byte // f for float, i for signed, u for unsigned, b for boolean
	size      int
	bigEndian bool
}

var numericType = regexp.MustCompile(`^[<>|=]?(b1|[iu][1248]|f[248])$`)

func parseElement(descr string) (element, error) {
	match := numericType.FindStringSubmatch(descr)
	if match == nil {
		if descr == "" {
			descr = "structured"
		}
		return element{}, fmt.Errorf("the array's type %s is not an integer or float of up to 64 bits; save it with astype(float)", source.Quote(descr))
	}
	return element{kind: match[1][0], size: int(match[1][1] - '0'), bigEndian: descr[0] == '>'}, nil
}

func (e element) decode(data []byte, use number.Use) (number.Value, error) {
	raw, unused := e.load(data), 64-8*e.size
	switch {
	case e.kind == 'i':
		return number.OfInt(int64(raw<<unused) >> unused), nil
	case e.kind != 'f' && raw <= math.MaxInt64:
		return number.OfInt(int64(raw)), nil
	case e.kind != 'f':
		return use.OfFloat(float64(raw))
	case e.size == 2:
		return use.OfFloat(halfFloat(raw))
	case e.size == 4:
		return use.OfFloat(float64(math.Float32frombits(uint32(raw))))
	}
	return use.OfFloat(math.Float64frombits(raw))
}

func (e element) load(data []byte) (raw uint64) {
	switch e.size {
	case 1:
		raw = uint64(data[0])
	case 2:
		raw = uint64(binary.LittleEndian.Uint16(data))
	case 4:
		raw = uint64(binary.LittleEndian.Uint32(data))
	default:
		raw = binary.LittleEndian.Uint64(data)
	}
	if e.bigEndian {
		return bits.ReverseBytes64(raw) >> (64 - 8*e.size)
	}
	return raw
}

// halfFloat decodes IEEE 754 binary16: a sign, five bits of exponent and ten of fraction.
func halfFloat(raw uint64) float64 {
	sign, exponent, fraction := 1-2*float64(raw>>15), int(raw>>10&0x1f), float64(raw&0x3ff)
	switch {
	case exponent == 0:
		return sign * math.Ldexp(fraction, -24)
	case exponent < 0x1f:
		return sign * math.Ldexp(1024+fraction, exponent-25)
	case fraction == 0:
		return sign * math.Inf(1)
	}
	return math.NaN()
}
