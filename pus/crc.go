package pus

// crcPolynomial is x^16 + x^12 + x^5 + 1 without its top term.
const crcPolynomial = 0x1021

// crcTables[k][b] is what the byte b adds to a CRC when k more bytes follow it.
var crcTables = func() (tables [16][256]uint16) {
	for k := range tables {
		weight := crcPower(16 + 8*k)
		for b := range tables[k] {
			tables[k][b] = crcMultiply(uint16(b), weight)
		}
	}
	return tables
}()

// CRC returns the packet checksum of data: polynomial 0x1021, preset 0xFFFF,
// no reflection. Over a whole packet, checksum included, it is zero.
func CRC(data []byte) uint16 { return updateCRC(0xFFFF, data) }

// UpdateCRC continues a [CRC] over more data.
func UpdateCRC(crc uint16, data []byte) uint16 { return updateCRC(crc, data) }

// crcSliced takes 16 bytes a step, so that the look-ups do not wait for each other.
func crcSliced(crc uint16, b []byte) uint16 {
	t := &crcTables
	for ; len(b) >= 16; b = b[16:] {
		rest := t[13][b[2]] ^ t[12][b[3]] ^ t[11][b[4]] ^ t[10][b[5]] ^ t[9][b[6]] ^ t[8][b[7]] ^ t[7][b[8]] ^
			t[6][b[9]] ^ t[5][b[10]] ^ t[4][b[11]] ^ t[3][b[12]] ^ t[2][b[13]] ^ t[1][b[14]] ^ t[0][b[15]]
		crc = rest ^ t[15][b[0]^byte(crc>>8)] ^ t[14][b[1]^byte(crc)]
	}
	for ; len(b) >= 4; b = b[4:] {
		crc = t[1][b[2]] ^ t[0][b[3]] ^ t[3][b[0]^byte(crc>>8)] ^ t[2][b[1]^byte(crc)]
	}
	for _, c := range b {
		crc = crcByte(crc, c)
	}
	return crc
}

func crcByte(crc uint16, b byte) uint16 { return crc<<8 ^ crcTables[0][byte(crc>>8)^b] }

// crcMultiply returns a·b modulo the polynomial.
func crcMultiply(a, b uint16) (product uint16) {
	for i := 15; i >= 0; i-- {
		product = product<<1 ^ product>>15*crcPolynomial ^ b>>i&1*a
	}
	return product
}

// crcPower returns x^n modulo the polynomial.
func crcPower(n int) uint16 {
	power := uint16(1)
	for square := uint16(2); n > 0; n, square = n>>1, crcMultiply(square, square) {
		if n&1 != 0 {
			power = crcMultiply(power, square)
		}
	}
	return power
}

// crcStrides holds x^(8n), for n from 0 to 256 in steps of 1 and of 256.
var crcStrides = func() (strides [2][257]uint16) {
	strides[0][0], strides[1][0] = 1, 1
	short, long := crcPower(8), crcPower(8*256)
	for n := 1; n <= 256; n++ {
		strides[0][n], strides[1][n] = crcMultiply(strides[0][n-1], short), crcMultiply(strides[1][n-1], long)
	}
	return strides
}()

// crcZeros continues a CRC over n zero bytes, up to [MaxPacket], in constant time.
func crcZeros(crc uint16, n int) uint16 {
	return crcMultiply(crc, crcMultiply(crcStrides[0][n&0xFF], crcStrides[1][n>>8]))
}
