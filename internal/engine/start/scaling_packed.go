package start

import (
	"math"
	"math/bits"
)

// money is a whole number of units, and below it a vertex. So one addition prices an edge,
// and one comparison finds the better offer together with its lot.
type money = uint64

// ceiling stands for whatever is too dear to tell, and for what is not on offer.
const ceiling money = 1 << 62

// currency turns amounts of cost into money.
type currency struct {
	vertex money   // the mask of those bits. With all of them set, they name nobody
	rate   float64 // a power of 2
}

// currencyFor has room for so many vertices, and for amounts up to top.
func currencyFor(vertices int, top float64) currency {
	_, exponent := math.Frexp(top)
	return currency{vertex: 1<<bits.Len(uint(vertices)) - 1, rate: math.Ldexp(float64(ceiling), -max(exponent, -960))}
}

func (c currency) unit() money  { return c.vertex + 1 }
func (c currency) top() float64 { return c.amount(ceiling) }

func (c currency) amount(m money) float64 { return float64(m&^c.vertex) / c.rate }

// of rounds down an amount that is not negative.
func (c currency) of(amount float64) money {
	amount *= c.rate
	if amount < float64(ceiling) {
		return money(int64(amount)) &^ c.vertex
	}
	return ceiling
}
