//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Both searches try two blocks of 16 starts a round, at offsets R8 and R9.
// Neither may be past R3, the last whole block of the R2 starts, so the final
// round overlaps itself or starts that have already failed. A round leaves in
// V0 and V1 a byte for each start, which is not zero for a candidate.

// PLACE_BLOCKS clamps R8 and puts R9 after it.
#define PLACE_BLOCKS \
	CMP  R3, R8; \
	CSEL GT, R3, R8, R8; \
	ADD  $16, R8, R9; \
	CMP  R3, R9; \
	CSEL GT, R3, R9, R9

// ANY leaves R4 zero if the round has no candidate.
#define ANY \
	VORR V0.B16, V1.B16, V2.B16; \
	VMOV V2.D[0], R4; \
	VMOV V2.D[1], R5; \
	ORR  R5, R4

// COLLECT sets a bit of R4 for each candidate, counting from R8. Each byte
// keeps the bit of its place, and pairwise sums pack eight bytes into one.
#define COLLECT \
	MOVD   $0x8040201008040201, R4; \
	VDUP   R4, V2.D2; \
	VCMTST V0.B16, V0.B16, V0.B16; \
	VCMTST V1.B16, V1.B16, V1.B16; \
	VAND   V2.B16, V0.B16, V0.B16; \
	VAND   V2.B16, V1.B16, V1.B16; \
	VADDP  V1.B16, V0.B16, V0.B16; \
	VADDP  V0.B16, V0.B16, V0.B16; \
	VADDP  V0.B16, V0.B16, V0.B16; \
	VMOV   V0.H[0], R4; \
	VMOV   V0.H[1], R5; \
	SUB    R8, R9; \
	LSL    R9, R5; \
	ORR    R5, R4

// AGREE sets the bytes of a where all three probes pass, in the block at offset.
#define AGREE(offset, a) \
	ADD   offset, R10, R4; \
	VLD1  (R4), [V2.B16]; \
	ADD   offset, R11, R4; \
	VLD1  (R4), [V3.B16]; \
	ADD   offset, R12, R4; \
	VLD1  (R4), [V4.B16]; \
	VAND  V16.B16, V2.B16, V2.B16; \
	VAND  V17.B16, V3.B16, V3.B16; \
	VAND  V18.B16, V4.B16, V4.B16; \
	VCMEQ V19.B16, V2.B16, V2.B16; \
	VCMEQ V20.B16, V3.B16, V3.B16; \
	VCMEQ V21.B16, V4.B16, V4.B16; \
	VAND  V2.B16, V3.B16, a; \
	VAND  V4.B16, a, a

// func tripleVector(t *cubeProbes, s string, n int) (base int, hits uint64)
TEXT ·tripleVector(SB), NOSPLIT, $0-48
	MOVD t+0(FP), R0
	MOVD s_base+8(FP), R1
	MOVD n+24(FP), R2

	// R10 to R12 point at what each probe reads for the first start.
	LDP   cubeProbes_offset(R0), (R10, R11)
	MOVD  (cubeProbes_offset+16)(R0), R12
	ADD   R1, R10
	ADD   R1, R11
	ADD   R1, R12
	ADD   $cubeProbes_mask, R0, R4
	VLD3R (R4), [V16.D2, V17.D2, V18.D2]
	ADD   $cubeProbes_value, R0, R4
	VLD3R (R4), [V19.D2, V20.D2, V21.D2]
	SUB   $16, R2, R3
	MOVD  ZR, R8

round:
	PLACE_BLOCKS
	AGREE(R8, V0.B16)
	AGREE(R9, V1.B16)
	ANY
	CBNZ R4, found
	ADD  $32, R8
	CMP  R2, R8
	BLT  round
	B    done

found:
	COLLECT

done:
	MOVD R8, base+32(FP)
	MOVD R4, hits+40(FP)
	RET

// NARROW keeps in each byte of buckets those that accept the byte that the
// probe reads, in the block at offset.
#define NARROW(offset, buckets) \
	ADD   offset, R12, R4; \
	VLD1  (R4), [V2.B16]; \
	VUSHR $4, V2.B16, V3.B16; \
	VAND  V16.B16, V2.B16, V2.B16; \
	VTBL  V3.B16, [V7.B16], V3.B16; \
	VTBL  V2.B16, [V6.B16], V2.B16; \
	VAND  V2.B16, V3.B16, V2.B16; \
	VAND  V2.B16, buckets, buckets

// func teddyVector(t *teddy, s string, n int) (base int, hits uint64)
TEXT ·teddyVector(SB), NOSPLIT, $0-48
	MOVD  t+0(FP), R0
	MOVD  s_base+8(FP), R1
	MOVD  n+24(FP), R2
	LDP   teddy_probes(R0), (R6, R7)
	VMOVI $15, V16.B16
	SUB   $16, R2, R3
	MOVD  ZR, R8

round:
	PLACE_BLOCKS
	MOVD  R6, R10
	MOVD  R7, R11
	VMOVI $255, V0.B16
	VMOVI $255, V1.B16

	// R10 is the probe, and R11 counts those that are left.
probe:
	FMOVQ nibbleProbe_low(R10), F6
	FMOVQ nibbleProbe_high(R10), F7
	MOVD  nibbleProbe_offset(R10), R12
	ADD   R1, R12
	NARROW(R8, V0.B16)
	NARROW(R9, V1.B16)
	ADD   $nibbleProbe__size, R10
	SUB   $1, R11
	CBNZ  R11, probe
	ANY
	CBNZ  R4, found
	ADD   $32, R8
	CMP   R2, R8
	BLT   round
	B     done

found:
	COLLECT

done:
	MOVD R8, base+32(FP)
	MOVD R4, hits+40(FP)
	RET
