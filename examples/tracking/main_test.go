package main

func Example() {
	main()
	// Output:
	// frame 1: #1 at (0, 0) #2 at (15, 1)
	// frame 2: #2 at (12, 1) #1 at (3, 0) #3 at (30, 30)
	// frame 3: #1 at (6, 0) #3 at (31, 30) #2 at (9, 1)
	// frame 4: #2 at (6, 1) #1 at (9, 0) #4 at (50, 8)
	// frame 5: #1 at (12, 0) #4 at (51, 9) #2 at (3, 1)
}
