package welfare

// What the steps of a search cost, in values read. The rates are rough, and serve only to keep the
// count in step with time. Changing one changes where a search stops, and so some divisions.
const (
	bidWork      = 2  // to value something at a member's rate
	compareWork  = 4  // to weigh an item or a bundle for one agent against another
	callWork     = 4  // to ask for a bound, whatever its size
	logWork      = 8  // to take a logarithm
	copyWork     = 8  // to put a bundle or an item into a new division
	tabulateWork = 16 // to sort and tabulate one value for a new search
)
