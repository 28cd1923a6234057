// IF_WIDE hands the call to f if n starts are worth AVX-512, and the processor runs that.
#define IF_WIDE(n, f) \
	CMPQ n, $const_minWide; \
	JLT  4(PC); \
	CMPB ·wide(SB), $0; \
	JEQ  2(PC); \
	JMP  f(SB)

// A subject shorter than a vector is loaded as two pieces that overlap: its
// first bytes at p, and its last bytes at p+DX.

// LOAD16 puts 16 bytes of each piece in y, whose lower half is x.
#define LOAD16(p, x, y) \
	VMOVDQU     (p), x; \
	VINSERTI128 $1, (p)(DX*1), y, y

// LOAD8 puts 8 bytes of each piece in x.
#define LOAD8(p, x) \
	VMOVQ   (p), x; \
	VPINSRQ $1, (p)(DX*1), x, x

// JOIN16 and JOIN8 turn AX, a bit for each byte loaded, into a bit for each
// byte of the subject. They clobber BX.
#define JOIN16 \
	MOVL    AX, BX; \
	MOVWLZX AX, AX; \
	SHRL    $16, BX; \
	SHLXL   DX, BX, BX; \
	ORL     BX, AX

#define JOIN8 \
	MOVBLZX AH, BX; \
	MOVBLZX AL, AX; \
	SHLXL   DX, BX, BX; \
	ORL     BX, AX
