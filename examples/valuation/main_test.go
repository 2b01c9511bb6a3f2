package main

func Example() {
	main()
	// Output:
	// North gets Oceans, worth 12
	// Harbour gets Atlas, Inventions, Poems, worth 15
	// Old Town gets Painters, Planets, Theatre, worth 15
	// envy-free up to one book: true
	// North prefers the books of Harbour, but would not without Atlas
}
