; Space Invaders' test program, which uses every port: rows of invaders march through the shifter, each interrupt
; moving the half that the beam has left; the inputs show as bars; the sounds play in turn.

SCREEN = $2400
frame = $2000

        lxi sp,$2400
        jmp start

        .pad $08
        push psw
        mvi a,0
        jmp @both

        .pad $10
        push psw
        mvi a,1
@both:  push b
        push d
        push h
        call half
        pop h
        pop d
        pop b
        pop psw
        ei
        ret

start:  lxi h,$2000
@clear: mvi m,0
        inx h
        mov a,h
        cpi $40
        jnz @clear
        ei
@wait:  out 6
        jmp @wait

half:   ora a
        lxi h,SCREEN + 16 * 32 + 8
        jz march
        lxi h,frame
        inr m
        call inputs
        call sounds
        lxi h,SCREEN + 120 * 32 + 8

; Draws five lines of invaders from HL on, shifted by a count that goes up and down.
march:  lda frame
        rrc
        rrc
        ani 15
        cpi 8
        jc @rising
        cma
@rising:
        out 2
        mvi c,5
@next:  lxi d,invader
        mvi b,11
@line:  xra a
        out 4
        ldax d
        out 4
        in 3
        mov m,a
        inx h
        xra a
        out 4
        in 3
        mov m,a
        push d
        lxi d,31
        dad d
        pop d
        inx d
        dcr b
        jnz @line
        lxi d,5 * 32 + 3
        dad d
        dcr c
        jnz @next
        ret

inputs: lxi h,SCREEN + 1
        lxi d,30
        mvi b,32
@line:  in 0
        mov m,a
        inx h
        in 1
        mov m,a
        inx h
        in 6                    ; Port 2 again.
        mov m,a
        dad d
        dcr b
        jnz @line
        ret

; Each effect gets 16 frames. The flip goes with the last, and shows only on a cocktail table.
sounds: lda frame
        rrc
        rrc
        rrc
        ani $1e
        mov e,a
        mvi d,0
        lxi h,effects
        dad d
        mov a,m
        out 3
        inx h
        mov a,m
        out 5
        ret

effects:
        .byte $20, 1, $20, 2, $20, 4, $20, 8, $21, 1, $21, 2, $23, 4, $28, 8
        .byte $20, 1, $22, 2, $20, 16, $20, 0, $30, 1, $24, 0, $00, 0, $20, $20
invader:
        .byte $0c, $18, $bd, $6e, $3d, $3c, $3d, $6e, $bd, $18, $0c
