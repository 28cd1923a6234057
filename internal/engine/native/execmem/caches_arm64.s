//go:build (linux || regexjit && (darwin || dragonfly || freebsd || netbsd || openbsd) && !ios) && !purego

#include "textflag.h"

// The options of a barrier.
#define ISH 11
#define SY 15

// func cacheType() uint64
TEXT ·cacheType(SB), NOSPLIT, $0-8
	MRS  CTR_EL0, R0
	MOVD R0, ret+0(FP)
	RET

// func flushCaches(start, end, dataLine, instructionLine uintptr)
TEXT ·flushCaches(SB), NOSPLIT, $0-32
	MOVD start+0(FP), R0
	MOVD end+8(FP), R1
	MOVD dataLine+16(FP), R2
	MOVD instructionLine+24(FP), R3
	MOVD R0, R4

clean:
	DC  CVAU, R4
	ADD R2, R4
	CMP R1, R4
	BLO clean
	DSB $ISH

invalidate:
	WORD $0xD50B7520 // IC IVAU, R0, which Go's assembler lacks
	ADD  R3, R0
	CMP  R1, R0
	BLO  invalidate
	DSB  $ISH
	ISB  $SY
	RET
