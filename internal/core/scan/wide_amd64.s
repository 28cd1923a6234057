//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// These are the searches again, for AVX-512; not coarseCubes, which only waits for memory.
// Each is jumped to from its namesake, with that one's arguments, and with at least minWide
// starts. They try two blocks of 64 a round, from offset R8, which is at most DX. R10
// points at what the first probe reads for the first start.
//
// They keep to Z16 and above, which need no VZEROUPPER. VPERMB goes by the low six bits of
// each byte, so a table that repeats itself needs no other bits cleared.

// The truth tables of VPTERNLOGD c, b, a.
#define A_AND_B_XOR_C $0x6a
#define ALL_THREE     $0x80
#define ANY_OF_THREE  $0xfe

// NEXT goes on to another round, if there is a start left, and otherwise clears AX. The
// round's reads at R10 are aligned, unless it is the last; it may overlap the one before.
#define NEXT(round) \
	LEAQ  128(R10)(R8*1), AX; \
	ANDQ  $-64, AX; \
	SUBQ  R10, AX; \
	MOVQ  R8, BX; \
	MOVQ  AX, R8; \
	CMPQ  R8, DX; \
	JLT   round; \
	MOVQ  DX, R8; \
	CMPQ  BX, DX; \
	JLT   round; \
	ADDQ  $128, R8; \
	XORL  AX, AX; \
	JMP   done

// ROUNDS repeats BLOCK until that sets a bit.
#define ROUNDS(round, BLOCK) \
	PCALIGN  $32; \
round: \
	BLOCK(0, K2); \
	BLOCK(64, K3); \
	KORTESTQ K2, K3; \
	JNZ      found; \
	NEXT(round)

// PICK leaves in AX the first of K2 and K3 that has a bit, and its offset in R8.
#define PICK \
	KMOVQ   K2, AX; \
	KMOVQ   K3, BX; \
	LEAQ    64(R8), R9; \
	TESTQ   AX, AX; \
	CMOVQEQ BX, AX; \
	CMOVQEQ R9, R8

// RETURN_HITS ends a search whose results are base and hits.
#define RETURN_HITS \
found: \
	PICK; \
done: \
	MOVQ R8, base+32(FP); \
	MOVQ AX, hits+40(FP); \
	RET

#define CUBE(i, p, mask, value) \
	MOVQ         (cubeProbes_offset+8*i)(DI), p; \
	ADDQ         SI, p; \
	VPBROADCASTQ (cubeProbes_mask+8*i)(DI), mask; \
	VPBROADCASTQ (cubeProbes_value+8*i)(DI), value

// THREE works as cubeProbes.misfit does.
#define THREE(at, k) \
	VMOVDQU64  at(R10)(R8*1), Z16; \
	VMOVDQU64  at(R11)(R8*1), Z17; \
	VMOVDQU64  at(R12)(R8*1), Z18; \
	VPTERNLOGD A_AND_B_XOR_C, Z27, Z24, Z16; \
	VPTERNLOGD A_AND_B_XOR_C, Z28, Z25, Z17; \
	VPTERNLOGD A_AND_B_XOR_C, Z29, Z26, Z18; \
	VPTERNLOGD ANY_OF_THREE, Z18, Z17, Z16; \
	VPTESTNMB  Z16, Z16, k

// func tripleWide(t *cubeProbes, s string, n int) (base int, hits uint64)
TEXT ·tripleWide(SB), NOSPLIT, $0-48
	MOVQ t+0(FP), DI
	MOVQ s_base+8(FP), SI
	MOVQ n+24(FP), DX
	SUBQ $128, DX
	XORL R8, R8
	CUBE(0, R10, Z24, Z27)
	CUBE(1, R11, Z25, Z28)
	CUBE(2, R12, Z26, Z29)
	ROUNDS(round, THREE)
	RETURN_HITS

#define LOW_PROBE(i, p, table) \
	MOVQ      (lowProbes_offset+8*i)(DI), p; \
	ADDQ      SI, p; \
	VMOVDQU64 (lowProbes_sixBits+64*i)(DI), table

#define LOOK(at, p, table, z) \
	VMOVDQU64 at(p)(R8*1), z; \
	VPERMB    table, z, z

#define FOUR(at, k) \
	LOOK(at, R10, Z24, Z16); \
	LOOK(at, R11, Z25, Z17); \
	LOOK(at, R12, Z26, Z18); \
	LOOK(at, R13, Z27, Z19); \
	VPTERNLOGD ALL_THREE, Z18, Z17, Z16; \
	VPTESTMB   Z19, Z16, k

// func coarseNibblesWide(p *lowProbes, s string, n int) (base int, hits uint64)
TEXT ·coarseNibblesWide(SB), NOSPLIT, $0-48
	MOVQ p+0(FP), DI
	MOVQ s_base+8(FP), SI
	MOVQ n+24(FP), DX
	SUBQ $128, DX
	XORL R8, R8
	LOW_PROBE(0, R10, Z24)
	LOW_PROBE(1, R11, Z25)
	LOW_PROBE(2, R12, Z26)
	LOW_PROBE(3, R13, Z27)
	ROUNDS(round, FOUR)
	RETURN_HITS

// NEXT_PROBE loads the tables of the probe at R13, points R12 at what it reads for the
// first start, and moves R13 on.
#define NEXT_PROBE \
	VBROADCASTI32X4 nibbleProbe_low(R13), Z24; \
	VBROADCASTI32X4 nibbleProbe_high(R13), Z25; \
	MOVQ            nibbleProbe_offset(R13), R12; \
	ADDQ            SI, R12; \
	ADDQ            $nibbleProbe__size, R13

// NARROW keeps in each byte of buckets those that accept the byte of Z18.
#define NARROW(buckets) \
	VPSRLW     $4, Z18, Z19; \
	VPERMB     Z24, Z18, Z18; \
	VPERMB     Z25, Z19, Z19; \
	VPTERNLOGD ALL_THREE, Z19, Z18, buckets

// func teddyWide(t *teddy, s string, n int) (base int, hits uint64)
TEXT ·teddyWide(SB), NOSPLIT, $0-48
	MOVQ t+0(FP), AX
	MOVQ s_base+8(FP), SI
	MOVQ n+24(FP), DX
	SUBQ $128, DX

	// The probes lie from DI to R11.
	MOVQ         teddy_probes(AX), DI
	IMUL3Q       $nibbleProbe__size, (teddy_probes+8)(AX), R11
	ADDQ         DI, R11
	MOVQ         nibbleProbe_offset(DI), R10
	ADDQ         SI, R10
	MOVL         $-1, AX
	VPBROADCASTD AX, Z26
	XORL         R8, R8
	PCALIGN      $32

round:
	MOVQ      DI, R13
	VMOVDQA64 Z26, Z16
	VMOVDQA64 Z26, Z17

probe:
	NEXT_PROBE
	VMOVDQU64 (R12)(R8*1), Z18
	NARROW(Z16)
	VMOVDQU64 64(R12)(R8*1), Z18
	NARROW(Z17)
	CMPQ      R13, R11
	JB        probe
	VPTESTMB  Z16, Z16, K2
	VPTESTMB  Z17, Z17, K3
	KORTESTQ  K2, K3
	JNZ       found
	NEXT(round)
	RETURN_HITS

// WANTED sets a bit of k for each byte that is looked for. Byte b is bit b%8 of the
// byte b/8 of Z24.
#define WANTED(at, k) \
	VMOVDQU64 at(R10)(R8*1), Z16; \
	VPSRLW    $3, Z16, Z17; \
	VPERMB    Z25, Z16, Z16; \
	VPERMB    Z24, Z17, Z17; \
	VPTESTMB  Z16, Z17, k

// func forwardWide(c *Class, s string, member bool) int
TEXT ·forwardWide(SB), NOSPLIT, $0-40
	MOVQ            c+0(FP), DI
	MOVQ            s_base+8(FP), R10
	MOVQ            s_len+16(FP), DX
	SUBQ            $128, DX
	XORL            R8, R8
	MOVBLZX         member+24(FP), AX
	DECL            AX
	VPBROADCASTD    AX, Z24
	VBROADCASTI64X4 Class_set(DI), Z25
	VPXORD          Z25, Z24, Z24
	MOVQ            $0x8040201008040201, AX
	VPBROADCASTQ    AX, Z25
	ROUNDS(round, WANTED)

found:
	PICK
	TZCNTQ AX, AX

done:
	ADDQ R8, AX
	MOVQ AX, ret+32(FP)
	RET
