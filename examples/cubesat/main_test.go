package main

func Example() {
	main()
	// Output:
	//  0 s  camera power: true
	//  5 s  the camera reports that it hangs
	//  6 s  RESTART_CAMERA starts
	//  7 s  RESTART_CAMERA sends TC(8,4,112,3) to 0x001
	//  7 s  RESTART_CAMERA waits 10s
	//  7 s  camera power: false
	// 17 s  RESTART_CAMERA sends TC(8,4,112,5) to 0x001
	// 17 s  camera power: true
	// 18 s  RESTART_CAMERA sends TC(17,1) to 0x020
	// 18 s  RESTART_CAMERA waits up to 5s for a packet
	// 19 s  RESTART_CAMERA ends
}
