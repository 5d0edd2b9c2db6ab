package link_test

import (
	"fmt"
	"log"
	"net"
	"time"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/link"
)

// Ground sends a connection test over TCP, and the spacecraft answers it.
func Example() {
	server, err := link.Listen(link.Config{}) // a free port on loopback
	if err != nil {
		log.Fatal(err)
	}
	defer server.Close()
	spacecraft, _ := pus.NewApp(pus.AppConfig{APID: 0x010, Out: server})

	ground, err := net.Dial("tcp", server.Addr().String())
	if err != nil {
		log.Fatal(err)
	}
	defer ground.Close()
	profile := pus.HerschelPlanck()
	ping, _ := profile.AppendTC(nil, pus.Ping().To(0x010))
	ground.Write(ping)

	// The simulation's loop, which here ends with the first telecommand.
	for range time.Tick(time.Millisecond) {
		if packet, ok := server.Poll(); ok {
			spacecraft.Receive(packet)
			break
		}
	}

	reader, _ := pus.NewReader(ground, pus.ReaderConfig{})
	packet, _ := reader.Next()
	fmt.Println(profile.DecodeTM(packet.Bytes))
	// Output: TM(17,2) from 0x010 <nil>
}
