//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "load_amd64.h"

// Both searches try four blocks of 32 starts a round, from offset R8, while that is
// at most DX. R10 to R13 point at what each probe reads for the first start. The
// blocks' results are in Y0 to Y3.

// NEXT goes on to the next round, placed so that the first probe's reads are
// aligned. At worst that overlaps the one before.
#define NEXT(round) \
	LEAQ 128(R10)(R8*1), R8; \
	ANDQ $-32, R8; \
	SUBQ R10, R8; \
	CMPQ R8, DX; \
	JLE  round; \
	JMP  none

// ROUNDS repeats BLOCK until that leaves a byte set.
#define ROUNDS(round, BLOCK) \
	PCALIGN $32; \
round: \
	BLOCK(0, Y0); \
	BLOCK(32, Y1); \
	BLOCK(64, Y2); \
	BLOCK(96, Y3); \
	VPOR   Y0, Y1, Y4; \
	VPOR   Y2, Y3, Y5; \
	VPOR   Y4, Y5, Y4; \
	ANY; \
	JNZ    found; \
	NEXT(round)

// FINISH returns the first half of a round that has any of the bits that MASK gives.
#define FINISH \
found: \
	MASK(Y0, AX); \
	MASK(Y1, BX); \
	SHLQ $32, BX; \
	ORQ  BX, AX; \
	JNZ  done; \
	MASK(Y2, AX); \
	MASK(Y3, BX); \
	SHLQ $32, BX; \
	ADDQ $64, R8; \
	ORQ  BX, AX; \
	JMP  done; \
none: \
	XORL AX, AX; \
done: \
	VZEROUPPER

#define ANY VPMOVMSKB Y4, AX; TESTL AX, AX
#define MASK(y, r) VPMOVMSKB y, r

#define ONE(at, y) \
	VPCMPEQB at(R10)(R8*1), Y8, y

#define ONE_MASKED(at, y) \
	VPAND    at(R10)(R8*1), Y10, y; \
	VPCMPEQB y, Y8, y

#define TWO(at, y) \
	ONE(at, y); \
	VPCMPEQB at(R11)(R8*1), Y9, Y4; \
	VPAND    Y4, y, y

#define TWO_MASKED(at, y) \
	ONE_MASKED(at, y); \
	VPAND    at(R11)(R8*1), Y11, Y4; \
	VPCMPEQB Y4, Y9, Y4; \
	VPAND    Y4, y, y

// func coarseCubes(p *cubeProbes, probes int, s string, n int) (base int, hits uint64)
TEXT ·coarseCubes(SB), NOSPLIT, $0-56
	MOVQ         p+0(FP), DI
	MOVQ         s_base+16(FP), SI
	MOVQ         n+32(FP), DX
	SUBQ         $128, DX
	XORL         R8, R8
	MOVQ         cubeProbes_offset(DI), R10
	ADDQ         SI, R10
	VPBROADCASTQ cubeProbes_value(DI), Y8
	MOVQ         cubeProbes_mask(DI), AX
	CMPQ         probes+8(FP), $1
	JNE          pair
	INCQ         AX
	JZ           one
	VPBROADCASTQ cubeProbes_mask(DI), Y10
	ROUNDS(oneMasked, ONE_MASKED)
	ROUNDS(one, ONE)

pair:
	MOVQ         (cubeProbes_offset+8)(DI), R11
	ADDQ         SI, R11
	VPBROADCASTQ (cubeProbes_value+8)(DI), Y9
	ANDQ         (cubeProbes_mask+8)(DI), AX
	INCQ         AX
	JZ           two
	VPBROADCASTQ cubeProbes_mask(DI), Y10
	VPBROADCASTQ (cubeProbes_mask+8)(DI), Y11
	ROUNDS(twoMasked, TWO_MASKED)
	ROUNDS(two, TWO)
	FINISH
	MOVQ         R8, base+40(FP)
	MOVQ         AX, hits+48(FP)
	RET

#undef ANY
#undef MASK
#define ANY VPTEST Y4, Y4
#define MASK(y, r) VPCMPEQB y, Y13, y; VPMOVMSKB y, r; NOTL r

DATA  nibble<>+0(SB)/8, $0x0f0f0f0f0f0f0f0f
GLOBL nibble<>(SB), RODATA|NOPTR, $8

// A shuffle takes the low nibble of an ASCII byte by itself, and gives 0 for any other.
#define ASCII(at, p, table, y) \
	VPSHUFB at(p)(R8*1), table, y

#define ANY_BYTE(at, p, table, y) \
	VPAND   at(p)(R8*1), Y12, y; \
	VPSHUFB y, table, y

#define FOUR(at, y, LOOK) \
	LOOK(at, R10, Y8, y); \
	LOOK(at, R11, Y9, Y4); \
	LOOK(at, R12, Y10, Y5); \
	LOOK(at, R13, Y11, Y6); \
	VPAND Y4, y, y; \
	VPAND Y6, Y5, Y5; \
	VPAND Y5, y, y

#define FOUR_ASCII(at, y) FOUR(at, y, ASCII)
#define FOUR_ANY(at, y) FOUR(at, y, ANY_BYTE)

#define PROBE(i, p, table) \
	MOVQ           (lowProbes_offset+8*i)(DI), p; \
	ADDQ           SI, p; \
	VBROADCASTI128 (lowProbes_table+16*i)(DI), table

// func coarseNibbles(p *lowProbes, s string, n int) (base int, hits uint64)
TEXT ·coarseNibbles(SB), NOSPLIT, $0-48
	IF_WIDE(n+24(FP), ·coarseNibblesWide)
	MOVQ         p+0(FP), DI
	MOVQ         s_base+8(FP), SI
	MOVQ         n+24(FP), DX
	SUBQ         $128, DX
	XORL         R8, R8
	PROBE(0, R10, Y8)
	PROBE(1, R11, Y9)
	PROBE(2, R12, Y10)
	PROBE(3, R13, Y11)
	VPXOR        Y13, Y13, Y13
	CMPB         lowProbes_ascii(DI), $0
	JNE          ascii
	VPBROADCASTQ nibble<>(SB), Y12
	ROUNDS(anyByte, FOUR_ANY)
	ROUNDS(ascii, FOUR_ASCII)
	FINISH
	MOVQ         R8, base+32(FP)
	MOVQ         AX, hits+40(FP)
	RET
