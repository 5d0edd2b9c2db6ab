package main

func Example() {
	main()
	// Output:
	//   TM(17,2) from 0x010 on bus A
	//   TM(17,2) from 0x020 on bus A
	// cable A is cut
	//   event 150: medium A has failed
	//   TM(17,2) from 0x010 on bus B
	//   TM(17,2) from 0x020 on bus B
	// the radio dies
	//   event 193: the nominal radio terminal is invalid
	//   TM(17,2) from 0x010 on bus B
	//   not sent: mil1553: terminal unavailable: radio: RT 9 is invalid
	// camera: on,alive,well-TC,well-TM,valid,FDIR
	// radio:  on,alive,well-TC,well-TM,FDIR
}
