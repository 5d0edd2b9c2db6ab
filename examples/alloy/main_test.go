package main

func Example() {
	main()
	// Output:
	// Planck's alloy, half full at 270 K, absorbs above 0.11 bar
	//   heated: 457 K, 50.1 bar, -2.8 g of hydrogen
	//   cooled: 270 K,  0.5 bar, +3.4 g of hydrogen
	// a tighter alloy, half full at 270 K, absorbs above 0.03 bar
	//   heated: 487 K, 50.1 bar, -1.4 g of hydrogen
	//   cooled: 270 K,  0.5 bar, +1.9 g of hydrogen
}
