package basic

// Mix hashes two words into one, with the finishing steps of SplitMix64 (Steele, Lea and
// Flood, 2014), whose constants these are.
func Mix(a, b uint64) uint64 {
	x := (a ^ b) + 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
