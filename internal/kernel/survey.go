package kernel

// Extent returns the least and greatest allowed cost, or Inf and MinusInf if
// there is none. With a NaN among the costs, ok is false and they mean nothing.
func Extent[T Number](costs []T) (low, high T, ok bool) {
	low, high = Inf[T](), MinusInf[T]()
	r, done := vectorFor[T](len(costs))
	if done > 0 {
		least, greatest, nans := r.extent(address(costs), done)
		if nans != 0 {
			return 0, 0, false
		}
		if fromBits[T](least) < Never[T]() {
			low, high = fromBits[T](least), fromBits[T](greatest)
		}
	}
	return extentGo(costs[done:], low, high)
}

func extentGo[T Number](costs []T, low, high T) (T, T, bool) {
	never := Never[T]()
	for _, cost := range costs {
		if cost >= low && cost <= high || cost >= never {
			continue
		}
		if isNumber := cost < never; !isNumber {
			return 0, 0, false
		}
		low, high = min(low, cost), max(high, cost)
	}
	return low, high, true
}

// LowerTo lowers mins[j] to costs[j] - dual for each allowed cost.
func LowerTo[T Number](mins, costs []T, dual T) {
	r, done := vectorFor[T](len(costs))
	if done > 0 {
		r.lowerTo(address(mins[:done]), address(costs), done, toBits(dual))
	}
	lowerToGo(mins[done:], costs[done:], dual)
}

func lowerToGo[T Number](mins, costs []T, dual T) {
	mins, never := mins[:len(costs)], Never[T]()
	for j, cost := range costs {
		if cost-dual < mins[j] && cost < never {
			mins[j] = cost - dual
		}
	}
}

// Negate turns gains into costs; a forbidden pair stays forbidden. The two
// slices may be the same.
func Negate[T Number](dst, costs []T) {
	r, done := vectorFor[T](len(costs))
	if done > 0 {
		r.negate(address(dst[:done]), address(costs), done)
	}
	negateGo(dst[done:], costs[done:])
}

func negateGo[T Number](dst, costs []T) {
	dst, never := dst[:len(costs)], Never[T]()
	for j, cost := range costs {
		if cost < never {
			dst[j] = 0 - cost
		} else {
			dst[j] = Inf[T]()
		}
	}
}
