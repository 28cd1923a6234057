//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// onFault is a vectored exception handler, in Windows' calling convention. CX points to
// two pointers: to the exception, which starts with its code, and to the thread's context.
// For a fault in native code it changes the context as a return would.
TEXT onFault<>(SB), NOSPLIT|NOFRAME, $0
	MOVQ 0(CX), AX
	MOVQ 8(CX), DX
	MOVL (AX), AX
	CMPL AX, $const_accessViolation
	JEQ  fault
	CMPL AX, $const_inPageError
	JNE  next

fault:
	MOVQ $const_runningMark, AX
	CMPQ AX, const_savedX15(DX)
	JNE  next
	MOVQ $0, const_savedX15(DX)
	MOVQ const_savedSP(DX), AX
	MOVQ (AX), AX
	MOVQ AX, const_savedPC(DX)
	ADDQ $8, const_savedSP(DX)

next:
	XORL AX, AX // EXCEPTION_CONTINUE_SEARCH
	RET

// func faultHandler() uintptr
TEXT ·faultHandler(SB), NOSPLIT, $0-8
	LEAQ onFault<>(SB), AX
	MOVQ AX, ret+0(FP)
	RET
