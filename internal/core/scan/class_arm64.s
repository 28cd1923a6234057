//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "pack_arm64.h"

// PREPARE loads what WANTED needs for the Class at R0 and the membership R3.
#define PREPARE \
	ADD   $Class_set, R0, R4; \
	VLD1  (R4), [V4.B16, V5.B16]; \
	MOVD  $0x8040201008040201, R4; \
	VDUP  R4, V6.D2; \
	VMOVI $7, V7.B16; \
	SUB   $1, R3, R4; \
	VDUP  R4, V8.B16

// WANTED sets to ones each byte that is looked for among the 16 at R1+R5, in R6
// for the first eight and R7 for the rest, and leaves R4 zero if there is none.
// Byte b is bit b%8 of the set's byte b/8.
#define WANTED \
	ADD    R1, R5, R4; \
	VLD1   (R4), [V0.B16]; \
	VUSHR  $3, V0.B16, V1.B16; \
	VAND   V7.B16, V0.B16, V0.B16; \
	VTBL   V1.B16, [V4.B16, V5.B16], V1.B16; \
	VTBL   V0.B16, [V6.B16], V0.B16; \
	VCMTST V0.B16, V1.B16, V0.B16; \
	VEOR   V8.B16, V0.B16, V0.B16; \
	VMOV   V0.D[0], R6; \
	VMOV   V0.D[1], R7; \
	ORR    R6, R7, R4

// func forward(c *Class, s string, member bool) int
TEXT ·forward(SB), NOSPLIT, $0-40
	MOVD  c+0(FP), R0
	MOVD  s_base+8(FP), R1
	MOVD  s_len+16(FP), R2
	MOVBU member+24(FP), R3
	MOVD  ZR, R5
	SUBS  $16, R2, R8
	BLT   under16
	PREPARE

	// R5 is the block's offset. The last block, at R8, overlaps the one before.
block:
	WANTED
	CBNZ R4, found
	ADD  $16, R5
	CMP  R8, R5
	BLE  block
	CMP  R2, R5
	MOVD R8, R5
	BLT  block
	MOVD R2, ret+32(FP)
	RET

found:
	ADD  $8, R5, R4
	CMP  $0, R6
	CSEL EQ, R7, R6, R6
	CSEL EQ, R4, R5, R5
	RBIT R6, R6
	CLZ  R6, R6
	ADD  R6>>3, R5, R5

done:
	MOVD R5, ret+32(FP)
	RET

under16:
	ADD $Class_Table, R0

nextByte:
	CMP   R2, R5
	BEQ   done
	MOVBU (R1)(R5), R4
	MOVBU (R0)(R4), R4
	CMP   R3, R4
	BEQ   done
	ADD   $1, R5
	B     nextByte

// func backward(c *Class, s string, member bool) int
TEXT ·backward(SB), NOSPLIT, $0-40
	MOVD  c+0(FP), R0
	MOVD  s_base+8(FP), R1
	MOVD  s_len+16(FP), R2
	MOVBU member+24(FP), R3
	SUBS  $16, R2, R5
	BLT   under16
	PREPARE

	// R5 is the block's offset. The last block, at 0, overlaps the one after.
block:
	WANTED
	CBNZ R4, found
	SUBS $16, R5
	BGE  block
	CMN  $16, R5
	MOVD ZR, R5
	BGT  block
	MOVD $-1, R2

done:
	MOVD R2, ret+32(FP)
	RET

found:
	ADD  $7, R5, R4
	ADD  $15, R5, R5
	CMP  $0, R7
	CSEL EQ, R6, R7, R7
	CSEL EQ, R4, R5, R5
	CLZ  R7, R7
	SUB  R7>>3, R5, R2
	B    done

under16:
	ADD $Class_Table, R0

nextByte:
	SUBS  $1, R2
	BLT   done
	MOVBU (R1)(R2), R4
	MOVBU (R0)(R4), R4
	CMP   R3, R4
	BNE   nextByte
	B     done

// MEMBERS leaves in each byte of v, which has a part of the subject, the bit of its place
// among eight if it is a member, and otherwise 0.
#define MEMBERS(v) \
	VUSHR  $3, v.B16, V9.B16; \
	VAND   V7.B16, v.B16, v.B16; \
	VTBL   V9.B16, [V4.B16, V5.B16], V9.B16; \
	VTBL   v.B16, [V6.B16], v.B16; \
	VCMTST v.B16, V9.B16, v.B16; \
	VAND   V6.B16, v.B16, v.B16

// func nextBlock(c *Class, s string) (offset int, members uint64)
TEXT ·nextBlock(SB), NOSPLIT, $0-40
	MOVD c+0(FP), R0
	MOVD s_base+8(FP), R1
	MOVD s_len+16(FP), R2
	MOVD ZR, R5
	MOVD ZR, R6
	ANDS $-const_BlockBytes, R2
	BEQ  done
	MOVD $1, R3
	PREPARE

block:
	VLD1.P 64(R1), [V0.B16, V1.B16, V2.B16, V3.B16]
	MEMBERS(V0)
	MEMBERS(V1)
	MEMBERS(V2)
	MEMBERS(V3)
	PACK(R6)
	CBNZ   R6, done
	ADD    $const_BlockBytes, R5
	CMP    R2, R5
	BLT    block

done:
	MOVD R5, offset+24(FP)
	MOVD R6, members+32(FP)
	RET
