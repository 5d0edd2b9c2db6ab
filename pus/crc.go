package pus

var crcTable = func() (table [256]uint16) {
	for i := range table {
		crc := uint16(i) << 8
		for range 8 {
			crc = crc<<1 ^ (crc>>15)*0x1021
		}
		table[i] = crc
	}
	return table
}()

// CRC returns the packet checksum of data: polynomial 0x1021, preset 0xFFFF,
// no reflection. Over a whole packet, checksum included, it is zero.
func CRC(data []byte) uint16 { return UpdateCRC(0xFFFF, data) }

// UpdateCRC continues a [CRC] over more data.
func UpdateCRC(crc uint16, data []byte) uint16 {
	for _, b := range data {
		crc = crc<<8 ^ crcTable[byte(crc>>8)^b]
	}
	return crc
}
