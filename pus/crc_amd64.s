//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The message is a polynomial over GF(2). Carry-less multiplication by x^n
// modulo the CRC polynomial moves a block n bits on without changing the CRC,
// so blocks are folded onto later ones until a single block is left.

// FOLD moves acc on by the pair k and adds it to block; the sum is left in acc.
#define FOLD(k, acc, block) \
	MOVO      acc, X8       \
	PCLMULQDQ $0x00, k, acc \
	PCLMULQDQ $0x11, k, X8  \
	PXOR      block, acc    \
	PXOR      X8, acc

#define WIDEFOLD(k, acc, block)   \
	VPCLMULQDQ $0x11, k, acc, Z8  \
	VPCLMULQDQ $0x00, k, acc, acc \
	VPTERNLOGD $0x96, Z8, block, acc

#define LOAD(offset, block) \
	MOVOU  offset(SI), block \
	PSHUFB X7, block

#define WIDELOAD(offset, block) \
	VMOVDQU64 offset(SI), block \
	VPSHUFB   Z7, block, block

#define ADVANCE(n) \
	ADDQ $n, SI \
	SUBQ $n, CX

// func crcFold(crc uint16, data []byte, k *foldConstants, wide bool) uint16
TEXT ·crcFold(SB), NOSPLIT, $0-50
	MOVWLZX crc+0(FP), AX
	MOVQ    data_base+8(FP), SI
	MOVQ    data_len+16(FP), CX
	MOVQ    k+32(FP), DX
	MOVOU   foldConstants_reverse(DX), X7

	// The CRC so far is added to the first two bytes.
	MOVQ   AX, X4
	PSLLDQ $14, X4

	CMPQ CX, $256
	JB   narrow
	CMPB wide+40(FP), $0
	JNE  wide

narrow:
	LOAD(0, X0)
	PXOR X4, X0
	CMPQ CX, $64
	JAE  four
	ADVANCE(16)
	JMP  one

four:
	LOAD(16, X1)
	LOAD(32, X2)
	LOAD(48, X3)
	ADVANCE(64)
	MOVOU foldConstants_by64(DX), X6

fourLoop:
	CMPQ CX, $64
	JB   join
	LOAD(0, X4)
	FOLD(X6, X0, X4)
	LOAD(16, X4)
	FOLD(X6, X1, X4)
	LOAD(32, X4)
	FOLD(X6, X2, X4)
	LOAD(48, X4)
	FOLD(X6, X3, X4)
	ADVANCE(64)
	JMP  fourLoop

wide:
	VBROADCASTI32X4 foldConstants_reverse(DX), Z7
	VBROADCASTI32X4 foldConstants_by256(DX), Z6
	VMOVDQA         X4, X4                        // clears the upper lanes
	WIDELOAD(0, Z0)
	WIDELOAD(64, Z1)
	WIDELOAD(128, Z2)
	WIDELOAD(192, Z3)
	VPXORQ          Z4, Z0, Z0
	ADVANCE(256)

wideLoop:
	CMPQ CX, $256
	JB   wideJoin
	WIDELOAD(0, Z4)
	WIDEFOLD(Z6, Z0, Z4)
	WIDELOAD(64, Z4)
	WIDEFOLD(Z6, Z1, Z4)
	WIDELOAD(128, Z4)
	WIDEFOLD(Z6, Z2, Z4)
	WIDELOAD(192, Z4)
	WIDEFOLD(Z6, Z3, Z4)
	ADVANCE(256)
	JMP  wideLoop

wideJoin:
	VBROADCASTI32X4 foldConstants_by192(DX), Z4
	VBROADCASTI32X4 foldConstants_by128(DX), Z5
	VBROADCASTI32X4 foldConstants_by64(DX), Z6
	WIDEFOLD(Z6, Z2, Z3)
	WIDEFOLD(Z5, Z1, Z2)
	WIDEFOLD(Z4, Z0, Z1)

wideOne:
	CMPQ CX, $64
	JB   split
	WIDELOAD(0, Z4)
	WIDEFOLD(Z6, Z0, Z4)
	ADVANCE(64)
	JMP  wideOne

split:
	VEXTRACTI32X4 $1, Z0, X1
	VEXTRACTI32X4 $2, Z0, X2
	VEXTRACTI32X4 $3, Z0, X3
	VZEROUPPER

join:
	MOVOU foldConstants_by48(DX), X4
	MOVOU foldConstants_by32(DX), X5
	MOVOU foldConstants_by16(DX), X6
	FOLD(X6, X2, X3)
	FOLD(X5, X1, X2)
	FOLD(X4, X0, X1)

one:
	MOVOU foldConstants_by16(DX), X6

oneLoop:
	CMPQ CX, $16
	JB   tail
	LOAD(0, X4)
	FOLD(X6, X0, X4)
	ADVANCE(16)
	JMP  oneLoop

tail:
	TESTQ CX, CX
	JZ    reduce

	// Shift the last CX bytes in, and fold the bytes that this pushes out.
	MOVOU    -16(SI)(CX*1), X4
	PSHUFB   X7, X4
	MOVO     X0, X1
	MOVO     X0, X2
	SUBQ     CX, DX
	MOVOU    (foldConstants_shift+16)(DX), X0
	MOVOU    (foldConstants_shift+32)(DX), X3
	ADDQ     CX, DX
	PSHUFB   X0, X1
	PSHUFB   X3, X2
	PBLENDVB X0, X4, X1
	FOLD(X6, X2, X1)
	MOVO     X2, X0

reduce:
	// The block times x^16 is folded to 80 bits, then divided by Barrett's method.
	MOVOU     foldConstants_reduce(DX), X6
	MOVQ      X0, X1
	PSLLDQ    $2, X1
	PCLMULQDQ $0x11, X6, X0
	PXOR      X1, X0
	MOVQ      X0, AX
	PSRLDQ    $2, X0
	MOVQ      X0, BX
	PCLMULQDQ $0x00, X6, X0
	PEXTRQ    $1, X0, CX
	XORL      CX, BX        // the quotient, which is now multiplied by x^12 + x^5 + 1
	XORL      BX, AX
	SHLL      $5, BX
	XORL      BX, AX
	SHLL      $7, BX
	XORL      BX, AX
	MOVW      AX, ret+48(FP)
	RET
