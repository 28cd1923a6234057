//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "pack_arm64.h"

// Both searches try 64 starts a round, from offset R8, while that is at most R2. R10 to R13
// point at what each probe reads next. A round leaves in V0 to V3 a byte for each start,
// which is not zero for a candidate.

// ROUNDS repeats ROUND until that leaves a candidate.
#define ROUNDS(round, ROUND) \
round: \
	ROUND; \
	VORR V0.B16, V1.B16, V4.B16; \
	VORR V2.B16, V3.B16, V5.B16; \
	VORR V4.B16, V5.B16, V4.B16; \
	VMOV V4.D[0], R4; \
	VMOV V4.D[1], R5; \
	ORR  R5, R4; \
	CBNZ R4, found; \
	ADD  $64, R8; \
	CMP  R2, R8; \
	BLE  round; \
	B    done

// EACH applies an operation with one operand x to the four vectors of a round.
#define EACH(OP, x, a, b, c, d) \
	OP x.B16, a.B16, a.B16; \
	OP x.B16, b.B16, b.B16; \
	OP x.B16, c.B16, c.B16; \
	OP x.B16, d.B16, d.B16

// NARROW keeps the candidates that V4 to V7 have too.
#define NARROW \
	VAND V4.B16, V0.B16, V0.B16; \
	VAND V5.B16, V1.B16, V1.B16; \
	VAND V6.B16, V2.B16, V2.B16; \
	VAND V7.B16, V3.B16, V3.B16

// COLLECT sets a bit of R4 for each candidate.
#define COLLECT \
	VMOVI $255, V4.B16; \
	EACH(VCMTST, V4, V0, V1, V2, V3); \
	MOVD  $0x8040201008040201, R4; \
	VDUP  R4, V4.D2; \
	EACH(VAND, V4, V0, V1, V2, V3); \
	PACK(R4)

#define CUBE(p, mask, value, a, b, c, d) \
	VLD1.P 64(p), [a.B16, b.B16, c.B16, d.B16]; \
	EACH(VAND, mask, a, b, c, d); \
	EACH(VCMEQ, value, a, b, c, d)

#define ONE_CUBE CUBE(R10, V16, V18, V0, V1, V2, V3)
#define TWO_CUBES ONE_CUBE; CUBE(R11, V17, V19, V4, V5, V6, V7); NARROW

// func coarseCubes(p *cubeProbes, probes int, s string, n int) (base int, hits uint64)
TEXT ·coarseCubes(SB), NOSPLIT, $0-56
	MOVD  p+0(FP), R0
	MOVD  probes+8(FP), R3
	MOVD  s_base+16(FP), R1
	MOVD  n+32(FP), R2
	SUB   $64, R2
	MOVD  ZR, R8
	LDP   cubeProbes_offset(R0), (R10, R11)
	ADD   R1, R10
	ADD   R1, R11
	ADD   $cubeProbes_mask, R0, R4
	VLD2R (R4), [V16.D2, V17.D2]
	ADD   $cubeProbes_value, R0, R4
	VLD2R (R4), [V18.D2, V19.D2]
	CMP   $1, R3
	BNE   two
	ROUNDS(one, ONE_CUBE)
	ROUNDS(two, TWO_CUBES)

found:
	COLLECT

done:
	MOVD R8, base+40(FP)
	MOVD R4, hits+48(FP)
	RET

// NIBBLE leaves in each byte the buckets that accept its low nibble.
#define NIBBLE(p, table, a, b, c, d) \
	VLD1.P 64(p), [a.B16, b.B16, c.B16, d.B16]; \
	EACH(VAND, V20, a, b, c, d); \
	VTBL   a.B16, [table.B16], a.B16; \
	VTBL   b.B16, [table.B16], b.B16; \
	VTBL   c.B16, [table.B16], c.B16; \
	VTBL   d.B16, [table.B16], d.B16

#define FOUR_NIBBLES \
	NIBBLE(R10, V16, V0, V1, V2, V3); \
	NIBBLE(R11, V17, V4, V5, V6, V7); \
	NARROW; \
	NIBBLE(R12, V18, V4, V5, V6, V7); \
	NARROW; \
	NIBBLE(R13, V19, V4, V5, V6, V7); \
	NARROW

// func coarseNibbles(p *lowProbes, s string, n int) (base int, hits uint64)
TEXT ·coarseNibbles(SB), NOSPLIT, $0-48
	MOVD  p+0(FP), R0
	MOVD  s_base+8(FP), R1
	MOVD  n+24(FP), R2
	SUB   $64, R2
	MOVD  ZR, R8
	LDP   lowProbes_offset(R0), (R10, R11)
	LDP   (lowProbes_offset+16)(R0), (R12, R13)
	ADD   R1, R10
	ADD   R1, R11
	ADD   R1, R12
	ADD   R1, R13
	ADD   $lowProbes_table, R0, R4
	VLD1  (R4), [V16.B16, V17.B16, V18.B16, V19.B16]
	VMOVI $15, V20.B16
	ROUNDS(round, FOUR_NIBBLES)

found:
	COLLECT

done:
	MOVD R8, base+32(FP)
	MOVD R4, hits+40(FP)
	RET
