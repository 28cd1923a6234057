//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "funcdata.h"

// The registers are those of package arm64.

// SYNCHRONIZE makes this core drop the instructions that it has fetched ahead, unless
// the system had every core do so when the code was written.
#define SYNCHRONIZE \
	MOVD  ·coresSynchronized(SB), R9; \
	MOVBU (R9), R9; \
	CBNZ  R9, 2(PC); \
	ISB   $15

// func enter(entry uintptr, ctx *context, regs *int, stack *backtrack.Frame) Exit
TEXT ·enter(SB), 0, $16-40
	NO_LOCAL_POINTERS
	SYNCHRONIZE
	MOVD entry+0(FP), R9
	MOVD ctx+8(FP), R0
	MOVD regs+16(FP), R5
	MOVD stack+24(FP), R4
	CALL (R9)
	MOVD R7, ret+32(FP)
	RET

// func Quick(c *Code, text string, origin, first, last int, flags search.Flags, out []int, room, fuel int) (why Exit, unused, next, attempt, left int)
TEXT ·Quick(SB), 0, $4096-136
	NO_LOCAL_POINTERS
	SYNCHRONIZE
	ADD  $8, RSP, R0
	ADD  $context__size, R0, R5
	MOVD c+0(FP), R9
	MOVD text_base+8(FP), R1
	MOVD text_len+16(FP), R3
	MOVD origin+24(FP), R11
	MOVD first+32(FP), R2
	MOVD last+40(FP), R7
	MOVD out_base+56(FP), R8
	MOVD room+80(FP), R10
	MOVD fuel+88(FP), R6
	MOVWU flags+48(FP), R12
	MOVD Code_standalone(R9), R9
	CALL (R9)
	MOVD context_room(R0), R8
	MOVD R7, why+96(FP)
	MOVD R8, unused+104(FP)
	MOVD R2, next+112(FP)
	MOVD context_attempt(R0), R8
	MOVD R8, attempt+120(FP)
	MOVD R6, left+128(FP)
	RET
