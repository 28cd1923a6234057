//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "load_amd64.h"

// Both searches try two blocks of 32 starts a round, at offsets R8 and R9.
// Neither may be past DX, the last whole block of the CX starts, so the final
// round overlaps itself or starts that have already failed.

// PLACE_BLOCKS clamps R8 and puts R9 after it.
#define PLACE_BLOCKS \
	CMPQ    R8, DX; \
	CMOVQHI DX, R8; \
	LEAQ    32(R8), R9; \
	CMPQ    R9, DX; \
	CMOVQHI DX, R9

// JOIN_BLOCKS merges the hits BX of the block at R9 into those, AX, of R8.
#define JOIN_BLOCKS \
	SUBQ  R8, R9; \
	SHLXQ R9, BX, BX; \
	ORQ   BX, AX

// AGREE sets the bytes of a where all three probes pass, given the bytes that
// they read as a0, a1 and a2.
#define AGREE(a0, a1, a2, a) \
	VPAND    a0, Y8, a; \
	VPAND    a1, Y9, Y2; \
	VPAND    a2, Y10, Y3; \
	VPCMPEQB a, Y11, a; \
	VPCMPEQB Y2, Y12, Y2; \
	VPCMPEQB Y3, Y13, Y3; \
	VPAND    Y2, a, a; \
	VPAND    Y3, a, a

// func tripleVector(t *cubeProbes, s string, n int) (base int, hits uint64)
TEXT ·tripleVector(SB), NOSPLIT, $0-48
	IF_WIDE(n+24(FP), ·tripleWide)
	MOVQ t+0(FP), DI
	MOVQ s_base+8(FP), SI
	MOVQ n+24(FP), CX

	// R10 to R12 point at what each probe reads for the first start.
	MOVQ         (cubeProbes_offset+0)(DI), R10
	MOVQ         (cubeProbes_offset+8)(DI), R11
	MOVQ         (cubeProbes_offset+16)(DI), R12
	ADDQ         SI, R10
	ADDQ         SI, R11
	ADDQ         SI, R12
	VPBROADCASTQ (cubeProbes_mask+0)(DI), Y8
	VPBROADCASTQ (cubeProbes_mask+8)(DI), Y9
	VPBROADCASTQ (cubeProbes_mask+16)(DI), Y10
	VPBROADCASTQ (cubeProbes_value+0)(DI), Y11
	VPBROADCASTQ (cubeProbes_value+8)(DI), Y12
	VPBROADCASTQ (cubeProbes_value+16)(DI), Y13
	XORL         R8, R8
	CMPQ         CX, $32
	JB           under32
	LEAQ         -32(CX), DX
	CMPQ         CX, $64
	JBE          lastRound

	// Rounds that are known to be whole need no clamping.
	LEAQ -64(CX), R13
	PCALIGN $32

round:
	AGREE((R10)(R8*1), (R11)(R8*1), (R12)(R8*1), Y0)
	AGREE(32(R10)(R8*1), 32(R11)(R8*1), 32(R12)(R8*1), Y1)
	VPOR      Y0, Y1, Y2
	VPMOVMSKB Y2, AX
	TESTL     AX, AX
	JNZ       found
	ADDQ      $64, R8
	CMPQ      R8, R13
	JB        round

lastRound:
	PLACE_BLOCKS
	AGREE((R10)(R8*1), (R11)(R8*1), (R12)(R8*1), Y0)
	AGREE((R10)(R9*1), (R11)(R9*1), (R12)(R9*1), Y1)

collect:
	VPMOVMSKB Y0, AX
	VPMOVMSKB Y1, BX
	JOIN_BLOCKS

done:
	VZEROUPPER
	MOVQ R8, base+32(FP)
	MOVQ AX, hits+40(FP)
	RET

found:
	LEAQ 32(R8), R9
	JMP  collect

under32:
	CMPQ      CX, $16
	JB        under16
	LEAQ      -16(CX), DX
	LOAD16(R10, X4, Y4)
	LOAD16(R11, X5, Y5)
	LOAD16(R12, X6, Y6)
	AGREE(Y4, Y5, Y6, Y0)
	VPMOVMSKB Y0, AX
	JOIN16
	JMP       done

under16:
	LEAQ      -8(CX), DX
	LOAD8(R10, X4)
	LOAD8(R11, X5)
	LOAD8(R12, X6)
	AGREE(Y4, Y5, Y6, Y0)
	VPMOVMSKB Y0, AX
	JOIN8
	JMP       done

DATA  nibble<>+0(SB)/8, $0x0f0f0f0f0f0f0f0f
GLOBL nibble<>(SB), RODATA|NOPTR, $8

// NEXT_PROBE loads the tables of the probe at R10, points R12 at what it reads
// for the first start, and moves R10 on.
#define NEXT_PROBE \
	VBROADCASTI128 nibbleProbe_low(R10), Y6; \
	VBROADCASTI128 nibbleProbe_high(R10), Y7; \
	MOVQ           nibbleProbe_offset(R10), R12; \
	ADDQ           SI, R12; \
	ADDQ           $nibbleProbe__size, R10

// NARROW keeps in each byte of buckets those that accept the byte of Y2.
#define NARROW(buckets) \
	VPSRLW  $4, Y2, Y3; \
	VPAND   Y8, Y2, Y2; \
	VPAND   Y8, Y3, Y3; \
	VPSHUFB Y2, Y6, Y2; \
	VPSHUFB Y3, Y7, Y3; \
	VPAND   Y2, buckets, buckets; \
	VPAND   Y3, buckets, buckets

// NONZERO sets a bit of r for each byte of y that is not zero.
#define NONZERO(y, r) \
	VPCMPEQB  y, Y9, y; \
	VPMOVMSKB y, r; \
	NOTL      r

// func teddyVector(t *teddy, s string, n int) (base int, hits uint64)
TEXT ·teddyVector(SB), NOSPLIT, $0-48
	IF_WIDE(n+24(FP), ·teddyWide)
	MOVQ t+0(FP), AX
	MOVQ s_base+8(FP), SI
	MOVQ n+24(FP), CX

	// The probes lie from DI to R11.
	MOVQ         teddy_probes(AX), DI
	IMUL3Q       $nibbleProbe__size, (teddy_probes+8)(AX), R11
	ADDQ         DI, R11
	VPBROADCASTQ nibble<>(SB), Y8
	VPXOR        Y9, Y9, Y9
	XORL         R8, R8
	CMPQ         CX, $32
	JB           under32
	LEAQ         -32(CX), DX
	PCALIGN      $32

round:
	PLACE_BLOCKS
	MOVQ     DI, R10
	VPCMPEQB Y0, Y0, Y0
	VMOVDQA  Y0, Y1

probe:
	NEXT_PROBE
	VMOVDQU (R12)(R8*1), Y2
	NARROW(Y0)
	VMOVDQU (R12)(R9*1), Y2
	NARROW(Y1)
	CMPQ    R10, R11
	JB      probe
	VPOR    Y0, Y1, Y2
	VPTEST  Y2, Y2
	JNZ     found
	ADDQ    $64, R8
	CMPQ    R8, CX
	JB      round
	XORL    AX, AX

done:
	VZEROUPPER
	MOVQ R8, base+32(FP)
	MOVQ AX, hits+40(FP)
	RET

found:
	NONZERO(Y0, AX)
	NONZERO(Y1, BX)
	JOIN_BLOCKS
	JMP done

under32:
	MOVQ     DI, R10
	VPCMPEQB Y0, Y0, Y0
	LEAQ     -8(CX), DX
	CMPQ     CX, $16
	JB       probe8
	LEAQ     -16(CX), DX

probe16:
	NEXT_PROBE
	LOAD16(R12, X2, Y2)
	NARROW(Y0)
	CMPQ R10, R11
	JB   probe16
	NONZERO(Y0, AX)
	JOIN16
	JMP  done

probe8:
	NEXT_PROBE
	LOAD8(R12, X2)
	NARROW(Y0)
	CMPQ R10, R11
	JB   probe8
	NONZERO(Y0, AX)
	JOIN8
	JMP  done
