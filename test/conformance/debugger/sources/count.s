	.text
	.globl start
	.long 0xfffe00, start
	.org 0x100
	.ascii "SEGA MEGA DRIVE "
	.org 0x200
start:	moveq #0,%d0
	clr.w counter
loop:	addq.l #1,%d0
	bsr count
	bra loop
count:	move.w %d0,counter
	rts
	.bss
counter: .space 2
