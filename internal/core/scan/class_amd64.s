//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "load_amd64.h"

DATA  bitOf<>+0(SB)/8, $0x8040201008040201
GLOBL bitOf<>(SB), RODATA|NOPTR, $8

DATA  nibble<>+0(SB)/8, $0x0f0f0f0f0f0f0f0f
GLOBL nibble<>(SB), RODATA|NOPTR, $8

// PREPARE loads what WANTED needs for the Class at DI, and turns R8 from the
// membership that is looked for into the mask that inverts the other.
#define PREPARE \
	VBROADCASTI128 Class_set(DI), Y4; \
	VBROADCASTI128 (Class_set+16)(DI), Y5; \
	VPBROADCASTQ   bitOf<>(SB), Y6; \
	VPBROADCASTQ   nibble<>(SB), Y7; \
	DECL           R8

// WANTED sets a bit of AX for each byte of Y0 that is looked for. Byte b is bit
// b%8 of the set's byte b/8; a shuffle reaches 16 bytes, so both halves of the
// set are looked up and the top bit of b picks one.
#define WANTED \
	VPSRLW    $3, Y0, Y1; \
	VPAND     Y7, Y0, Y3; \
	VPAND     Y7, Y1, Y1; \
	VPSHUFB   Y3, Y6, Y3; \
	VPSHUFB   Y1, Y5, Y2; \
	VPSHUFB   Y1, Y4, Y1; \
	VPBLENDVB Y0, Y2, Y1, Y1; \
	VPAND     Y3, Y1, Y1; \
	VPCMPEQB  Y3, Y1, Y1; \
	VPMOVMSKB Y1, AX; \
	XORL      R8, AX

// func forward(c *Class, s string, member bool) int
TEXT ·forward(SB), NOSPLIT, $0-40
	IF_WIDE(s_len+16(FP), ·forwardWide)
	CMPB    ·vectorized(SB), $0
	JEQ     portable
	MOVQ    c+0(FP), DI
	MOVQ    s_base+8(FP), SI
	MOVQ    s_len+16(FP), CX
	MOVBLZX member+24(FP), R8
	CMPQ    CX, $32
	JB      under32

	// BX is the block's offset. The last block, at DX, overlaps the one before.
	XORL    BX, BX
	LEAQ    -32(CX), DX
	MOVWLSX Class_loneOutsider(DI), AX
	MOVWLSX Class_loneMember(DI), R9
	TESTL   R8, R8
	CMOVLNE R9, AX
	TESTL   AX, AX
	JPL     lone
	PREPARE

block:
	VMOVDQU (SI)(BX*1), Y0
	WANTED
	JNZ     found
	ADDQ    $32, BX
	CMPQ    BX, DX
	JBE     block
	CMPQ    BX, CX
	MOVQ    DX, BX
	JB      block

none:
	VZEROUPPER
	MOVQ CX, ret+32(FP)
	RET

lone:
	VMOVD        AX, X4
	VPBROADCASTB X4, Y4
	PCALIGN      $32

loneBlock:
	VPCMPEQB  (SI)(BX*1), Y4, Y0
	VPMOVMSKB Y0, AX
	TESTL     AX, AX
	JNZ       found
	ADDQ      $32, BX
	CMPQ      BX, DX
	JBE       loneBlock
	CMPQ      BX, CX
	MOVQ      DX, BX
	JB        loneBlock
	JMP       none

found:
	TZCNTL AX, AX
	ADDQ   BX, AX
	VZEROUPPER
	MOVQ   AX, ret+32(FP)
	RET

under32:
	CMPQ CX, $8
	JB   under8
	PREPARE
	CMPQ CX, $16
	JB   under16
	LEAQ -16(CX), DX
	LOAD16(SI, X0, Y0)
	WANTED
	JOIN16

joined:
	BTSL   CX, AX
	TZCNTL AX, AX
	VZEROUPPER
	MOVQ   AX, ret+32(FP)
	RET

under16:
	LEAQ -8(CX), DX
	LOAD8(SI, X0)
	WANTED
	JOIN8
	JMP  joined

under8:
	MOVQ $-1, AX

nextByte:
	INCQ    AX
	CMPQ    AX, CX
	JEQ     done
	MOVBLZX (SI)(AX*1), BX
	CMPB    R8, Class_Table(DI)(BX*1)
	JNE     nextByte

done:
	MOVQ AX, ret+32(FP)
	RET

portable:
	JMP ·forwardPortable(SB)

// func backward(c *Class, s string, member bool) int
TEXT ·backward(SB), NOSPLIT, $0-40
	CMPB    ·vectorized(SB), $0
	JEQ     portable
	MOVQ    c+0(FP), DI
	MOVQ    s_base+8(FP), SI
	MOVQ    s_len+16(FP), CX
	MOVBLZX member+24(FP), R8
	CMPQ    CX, $16
	JB      nextByte
	PREPARE
	CMPQ    CX, $32
	JB      under32

	// CX is the block's offset. The last block, at 0, overlaps the one after.
	SUBQ $32, CX

block:
	VMOVDQU (SI)(CX*1), Y0
	WANTED
	JNZ     found
	SUBQ    $32, CX
	JGE     block
	CMPQ    CX, $-32
	MOVL    $0, CX
	JGT     block

none:
	VZEROUPPER
	MOVQ $-1, ret+32(FP)
	RET

under32:
	LEAQ -16(CX), DX
	XORL CX, CX
	LOAD16(SI, X0, Y0)
	WANTED
	JOIN16
	JZ   none

found:
	BSRL AX, AX
	ADDQ AX, CX
	VZEROUPPER
	MOVQ CX, ret+32(FP)
	RET

nextByte:
	DECQ    CX
	JMI     done
	MOVBLZX (SI)(CX*1), BX
	CMPB    R8, Class_Table(DI)(BX*1)
	JNE     nextByte

done:
	MOVQ CX, ret+32(FP)
	RET

portable:
	JMP ·backwardPortable(SB)

// func nextBlock(c *Class, s string) (offset int, members uint64)
TEXT ·nextBlock(SB), NOSPLIT, $0-40
	CMPB ·vectorized(SB), $0
	JEQ  portable
	MOVQ c+0(FP), DI
	MOVQ s_base+8(FP), SI
	MOVQ s_len+16(FP), CX
	XORL AX, AX
	XORL BX, BX
	ANDQ $-const_BlockBytes, CX
	JZ   done
	MOVL $1, R8
	PREPARE

block:
	VMOVDQU (SI)(BX*1), Y0
	WANTED
	MOVL    AX, DX
	VMOVDQU 32(SI)(BX*1), Y0
	WANTED
	SHLQ    $32, AX
	ORQ     DX, AX
	JNZ     done
	ADDQ    $const_BlockBytes, BX
	CMPQ    BX, CX
	JB      block

done:
	VZEROUPPER
	MOVQ BX, offset+24(FP)
	MOVQ AX, members+32(FP)
	RET

portable:
	JMP ·nextBlockPortable(SB)
