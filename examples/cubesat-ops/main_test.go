package main

func Example() {
	main()
	// Output:
	//  1 s  define the health report: TC 182A C000 completed
	//  1 s  schedule a picture: TC 182A C001 completed
	//  1 s  start the timeline: TC 182A C002 completed
	//  1 s  start procedure 99: TC 182A C003 failed: not found
	//  1 s  health: 0 mW, pictures: 0
	// 21 s  health: 0 mW, pictures: 0
	// 30 s  event: procedure started
	// 41 s  health: 2500 mW, pictures: 0
	// 46 s  event: picture taken
	// 46 s  event: procedure ended
	// 61 s  health: 0 mW, pictures: 1
}
