// PACK gathers in r a bit for each of the 64 bytes of V0 to V3. Each byte must be 0 or the
// bit of its place among eight, so that pairwise sums pack eight bytes into one.
#define PACK(r) \
	VADDP V1.B16, V0.B16, V0.B16; \
	VADDP V3.B16, V2.B16, V2.B16; \
	VADDP V2.B16, V0.B16, V0.B16; \
	VADDP V0.B16, V0.B16, V0.B16; \
	VMOV  V0.D[0], r
