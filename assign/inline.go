package assign

// Generic code is compiled in the package that instantiates it, which can inline
// the engine's small plain functions only if this package passes on their bodies.
// It does so for those it has inlined itself. Without these lines a caller's
// updates allocate and take up to twice as long.
var (
	_ = NewSolver[float64]
	_ = NewSolver[int64]
)
