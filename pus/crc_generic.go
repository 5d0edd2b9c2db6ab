//go:build !amd64 || purego

package pus

func updateCRC(crc uint16, data []byte) uint16 { return crcSliced(crc, data) }
