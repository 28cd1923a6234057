//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "funcdata.h"

// The registers are those of package amd64.

#ifdef GOOS_windows
// MARK tells onFault that native code is running. Go clears X15 when the trampoline
// returns or panics.
#define MARK MOVQ $const_runningMark, AX; MOVQ AX, X15
#else
#define MARK
#endif

// func enter(entry uintptr, ctx *context, regs *int, stack *backtrack.Frame) Exit
TEXT ·enter(SB), 0, $16-40
	NO_LOCAL_POINTERS
	MARK
	MOVQ entry+0(FP), AX
	MOVQ ctx+8(FP), DI
	MOVQ regs+16(FP), R12
	MOVQ stack+24(FP), R15
	CALL AX
	MOVQ AX, ret+32(FP)
	RET

// func Quick(c *Code, text string, origin, first, last int, flags search.Flags, out []int, room, fuel int) (why Exit, unused, next, attempt, left int)
TEXT ·Quick(SB), 0, $4096-136
	NO_LOCAL_POINTERS
	MARK
	MOVQ SP, DI
	LEAQ context__size(DI), R12
	MOVQ c+0(FP), CX
	MOVQ text_base+8(FP), SI
	MOVQ text_len+16(FP), R11
	MOVQ origin+24(FP), R9
	MOVQ first+32(FP), BX
	MOVQ last+40(FP), AX
	MOVQ out_base+56(FP), DX
	MOVQ room+80(FP), R8
	MOVQ fuel+88(FP), R13
	MOVL flags+48(FP), R10
	MOVQ Code_standalone(CX), CX
	CALL CX
	MOVQ context_room(DI), DX
	MOVQ AX, why+96(FP)
	MOVQ DX, unused+104(FP)
	MOVQ BX, next+112(FP)
	MOVQ context_attempt(DI), DX
	MOVQ DX, attempt+120(FP)
	MOVQ R13, left+128(FP)
	RET
