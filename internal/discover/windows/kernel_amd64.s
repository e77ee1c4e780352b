//go:build !purego

#include "textflag.h"

// SHARE loads eight steps once for two sums: tap t (Y8) meets them in one vector of windows,
// and tap t+8 (Y9) in the vector before. Unaligned loads would otherwise set the pace.
#define SHARE(offset, before, sum) \
	VMOVUPS     offset(R12), Y10; \
	VFMADD231PS Y10, Y9, before;  \
	VFMADD231PS Y10, Y8, sum

// FINISH stores base + cross for eight windows, and lowers Y15 to base − cross,
// where base = own + queryOwn + (level − queryLevel)² and cross = scale·sum.
#define FINISH(offset, sum) \
	VSUBPS      offset(R10), Y14, Y8; \
	VADDPS      offset(R8), Y13, Y9;  \
	VFMADD231PS Y8, Y8, Y9;           \
	VMULPS      offset(R9), sum, sum; \
	VADDPS      sum, Y9, Y8;          \
	VSUBPS      sum, Y9, Y9;          \
	VMOVUPS     Y8, offset(DI);       \
	VMINPS      Y15, Y9, Y15

// REDUCE leaves in the first lane of x what an operation makes of all eight lanes of y.
#define REDUCE(operation, y, x) \
	VEXTRACTF128 $1, y, X1;    \
	operation    X1, x, x;     \
	VPERMILPS    $0x4e, x, X1; \
	operation    X1, x, x;     \
	VPERMILPS    $0xb1, x, X1; \
	operation    X1, x, x

// func scoreAVX2(distances, taps, steps, own, scale, level []float32, queryOwn, queryLevel float32) float32
TEXT ·scoreAVX2(SB), NOSPLIT, $0-156
	MOVQ         distances_base+0(FP), DI
	MOVQ         distances_len+8(FP), CX
	MOVQ         steps_base+48(FP), SI
	MOVQ         own_base+72(FP), R8
	MOVQ         scale_base+96(FP), R9
	MOVQ         level_base+120(FP), R10
	VBROADCASTSS queryOwn+144(FP), Y13
	VBROADCASTSS queryLevel+148(FP), Y14
	MOVQ         $0x7f800000, AX         // infinity
	VMOVQ        AX, X15
	VPBROADCASTD X15, Y15

sixtyFourWindows:
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1
	VXORPS Y2, Y2, Y2
	VXORPS Y3, Y3, Y3
	VXORPS Y4, Y4, Y4
	VXORPS Y5, Y5, Y5
	VXORPS Y6, Y6, Y6
	VXORPS Y7, Y7, Y7
	MOVQ   taps_base+24(FP), R11
	MOVQ   taps_len+32(FP), DX
	MOVQ   SI, R12

sixteenTaps:
	MOVQ $8, BX

twoTaps:
	VBROADCASTSS (R11), Y8
	VBROADCASTSS 32(R11), Y9
	VFMADD231PS  (R12), Y8, Y0
	SHARE(32, Y0, Y1)
	SHARE(64, Y1, Y2)
	SHARE(96, Y2, Y3)
	SHARE(128, Y3, Y4)
	SHARE(160, Y4, Y5)
	SHARE(192, Y5, Y6)
	SHARE(224, Y6, Y7)
	VFMADD231PS  256(R12), Y9, Y7
	ADDQ         $4, R11
	ADDQ         $4, R12
	DECQ         BX
	JNZ          twoTaps
	ADDQ         $32, R11
	ADDQ         $32, R12
	SUBQ         $16, DX
	JNZ          sixteenTaps

	FINISH(0, Y0)
	FINISH(32, Y1)
	FINISH(64, Y2)
	FINISH(96, Y3)
	FINISH(128, Y4)
	FINISH(160, Y5)
	FINISH(192, Y6)
	FINISH(224, Y7)
	ADDQ $256, SI
	ADDQ $256, DI
	ADDQ $256, R8
	ADDQ $256, R9
	ADDQ $256, R10
	SUBQ $64, CX
	JNZ  sixtyFourWindows

	REDUCE(VMINPS, Y15, X15)
	VMOVSS X15, ret+152(FP)
	VZEROUPPER
	RET

// func dotAVX2(taps, steps []float32) float32
TEXT ·dotAVX2(SB), NOSPLIT, $0-52
	MOVQ   taps_base+0(FP), DI
	MOVQ   taps_len+8(FP), CX
	MOVQ   steps_base+24(FP), SI
	VXORPS Y0, Y0, Y0

eightTaps:
	VMOVUPS     (DI), Y1
	VFMADD231PS (SI), Y1, Y0
	ADDQ        $32, DI
	ADDQ        $32, SI
	SUBQ        $8, CX
	JNZ         eightTaps

	REDUCE(VADDPS, Y0, X0)
	VMOVSS X0, ret+48(FP)
	VZEROUPPER
	RET

#define LESS $0x11
#define AT_MOST $0x12

// func markDipsAVX2(marks []uint64, distances []float32, bound float32)
TEXT ·markDipsAVX2(SB), NOSPLIT, $0-52
	MOVQ         marks_base+0(FP), DI
	MOVQ         marks_len+8(FP), CX
	MOVQ         distances_base+24(FP), SI
	VBROADCASTSS bound+48(FP), Y3
	SHLQ         $3, CX

eightWindows:
	VMOVUPS   4(SI), Y0
	VMINPS    8(SI), Y3, Y1
	VCMPPS    LESS, Y1, Y0, Y1
	VCMPPS    AT_MOST, (SI), Y0, Y2
	VANDPS    Y1, Y2, Y1
	VMOVMSKPS Y1, AX
	MOVB      AX, (DI)
	ADDQ      $32, SI
	INCQ      DI
	DECQ      CX
	JNZ       eightWindows
	VZEROUPPER
	RET
