package main

func Example() {
	main()
	// Output:
	// Ana starts: 0 on the way, 0 blocks
	// Ben starts: 0 on the way, 0 blocks
	// The bakery orders: 1 on the way, 4 blocks
	//   Ana: go to the bakery
	// The florist orders: 2 on the way, 9 blocks
	//   Ana: go to the florist
	//   Ben: go to the bakery
	// Ben drives on: 2 on the way, 7 blocks
	// Chloe starts: 2 on the way, 5 blocks
	//   Ben: stand by
	//   Chloe: go to the bakery
	// Ana picks up: 1 on the way, 2 blocks
	// The pharmacy orders: 2 on the way, 7 blocks
	//   Ben: go to the pharmacy
	// Chloe goes home: 1 on the way, 4 blocks
	//   Ben: go to the bakery
}
