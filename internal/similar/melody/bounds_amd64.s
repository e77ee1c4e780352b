//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// fillRowsAVX2 is fillRowsGo for 16 notes of the motif at a time. In the comments, i is those notes and j the node.
//
// func fillRowsAVX2(rows, moves, ends []uint16, links []Link, firsts []int32)
TEXT ·fillRowsAVX2(SB), NOSPLIT, $0-120
	MOVQ ends_len+56(FP), R8
	SHLQ $1, R8                   // the bytes in a row
	LEAQ (R8)(R8*2), R9           // and in the moves of one kind of link
	MOVQ firsts_len+104(FP), R10
	DECQ R10
	VPCMPEQW Y13, Y13, Y13
	VPSRLW   $15, Y13, Y13        // ones
	VPADDW   Y13, Y13, Y14        // twos
	VPXOR    Y12, Y12, Y12

node:
	DECQ R10                      // j
	JS   done
	XORQ R11, R11                 // i, in bytes

vector:
	MOVQ    rows_base+0(FP), R12
	ADDQ    R11, R12
	MOVQ    moves_base+24(FP), R13
	ADDQ    R11, R13
	MOVQ    ends_base+48(FP), AX
	VMOVDQU (AX)(R11*1), Y0       // the least so far: stopping at i
	MOVQ    firsts_base+96(FP), AX
	MOVL    (AX)(R10*4), SI
	MOVL    4(AX)(R10*4), DI
	MOVQ    links_base+72(FP), AX
	LEAQ    (AX)(SI*Link__size), SI
	LEAQ    (AX)(DI*Link__size), DI
	JMP     more

link:
	MOVL    Link_to(SI), AX
	IMULQ   R8, AX
	MOVBLZX Link_kind(SI), BX
	IMULQ   R9, BX
	ADDQ    R13, BX

	VPBROADCASTB Link_added(SI), Y1
	VPBROADCASTB Link_line(SI), Y2
	VPBROADCASTB Link_passed(SI), Y3
	VPSRLW       $8, Y1, Y1
	VPSRLW       $8, Y2, Y2
	VPSRLW       $8, Y3, Y3
	VPADDW       Y1, Y2, Y2       // the link's doubt
	VPAVGW       Y12, Y1, Y1      // what it saves, if its notes stand in for dropped ones
	VPCMPEQW     Y13, Y3, Y4
	VPCMPEQW     Y14, Y3, Y5
	VPAND        Y1, Y4, Y4       // for one
	VPAND        Y1, Y5, Y5       // for two
	VPSUBW       Y4, Y2, Y4
	VPSUBW       Y5, Y2, Y5

	VPADDW  (BX), Y2, Y2
	VPADDW  (BX)(R8*1), Y4, Y4
	VPADDW  (BX)(R8*2), Y5, Y5
	VPADDW  2(R12)(AX*1), Y2, Y2  // move(i, i+1) + bound(i+1, to)
	VPADDW  4(R12)(AX*1), Y4, Y4  // move(i, i+2) + bound(i+2, to)
	VPADDW  6(R12)(AX*1), Y5, Y5  // move(i, i+3) + bound(i+3, to)
	VPMINUW Y4, Y5, Y4
	VPMINUW Y2, Y4, Y4
	VPMINUW Y4, Y0, Y0
	ADDQ    $Link__size, SI

more:
	CMPQ SI, DI
	JB   link

	MOVQ    R10, AX
	IMULQ   R8, AX
	VMOVDQU Y0, (R12)(AX*1)       // bound(i, j)
	ADDQ    $32, R11
	CMPQ    R11, R8
	JB      vector
	JMP     node

done:
	VZEROUPPER
	RET
