// Package memory loads, dumps and checks on-board memories: service 6 of the
// Packet Utilisation Standard (PUS).
//
// Ground patches software and tables with a load, TC(6,2). It reads them back
// with a dump, TC(6,5), which one or more TM(6,6) answer, or asks only for their
// checksum with TC(6,9), which TM(6,10) answers. Addresses and lengths count
// words, the smallest addressable units of a memory, whose size differs from
// one memory to the next.
//
// On the ground, a [Layout] builds the telecommands and parses the reports. On
// board, a [Server] executes them on each [Memory] that it is given. One packet
// holds one block of words, as on Herschel and Planck.
//
// PUS-C gives these subtypes other bodies, which we do not support. So if the profile
// has [pus.Bodies], they are refused, and ours take mission-specific numbers that are
// 128 higher: a load is TC(6,130). The builders and parsers follow by themselves.
package memory
