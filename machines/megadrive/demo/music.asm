; The Z80's program: a bell and a bass on the YM2612 and a hi-hat on the PSG, paced by the frame interrupt.

FM_ADDRESS = $4000
FM_DATA = $4001
PSG = $7f11
KEY = $28
FRAMES_PER_STEP = 9

; A note is its block (the octave, times $800) plus one of these.
NOTE_C = 644
NOTE_D = 723
NOTE_E = 811
NOTE_F = 859
NOTE_G = 965
NOTE_A = 1083
NOTE_B = 1215
LOW = 2 * $800
MID = 4 * $800
HIGH = 5 * $800

        im 1
        ld sp,$2000
        ld hl,voices
@set:   ld b,(hl)
        inc hl
        ld c,(hl)
        inc hl
        call write
        ld a,(hl)
        or a
        jr nz,@set
        ld a,$e4                ; White noise.
        ld (PSG),a
        jr song

; The interrupt is a pulse. This outlasts it, and leaves interrupts off.
        .pad $38
        ld a,16
@pulse: dec a
        jr nz,@pulse
        ret

song:   ld hl,tune
        ld d,16
@step:  ld e,0
        call strike
        inc e
        call strike
        ld b,FRAMES_PER_STEP
@frame: ld a,$ff                ; The hi-hat fades as B counts down.
        sub b
        ld (PSG),a
        ei
        halt
        djnz @frame
        dec d
        jr nz,@step
        jr song

; Plays the note at HL on channel E, unless it is 0, and moves HL on.
strike: inc hl
        ld a,(hl)
        or a
        jr z,@done
        ld b,KEY
        ld c,e
        call write
        ld a,$a4
        call pitch
        dec hl
        ld a,$a0
        call pitch
        inc hl
        ld a,$f0
        or e
        ld b,KEY
        ld c,a
        call write
@done:  inc hl
        ret

pitch:  add a,e
        ld b,a
        ld c,(hl)

; Writes C to register B.
write:  ld a,(FM_ADDRESS)
        rla
        jr c,write
        ld a,b
        ld (FM_ADDRESS),a
        ld a,c
        ld (FM_DATA),a
        ret

; Two pairs of operators for each voice. The bell has vibrato, and the bass feedback.
voices: .byte $22, $0b, $b0, $04, $b4, $c3, $b1, $2c, $b5, $c0
        .byte $30, $07, $34, $13, $38, $01, $3c, $51, $40, 38, $44, 34, $48, 10, $4c, 10
        .byte $50, 31, $54, 31, $58, 31, $5c, 31, $60, 12, $64, 8, $68, 9, $6c, 8
        .byte $80, $f8, $84, $f8, $88, $f8, $8c, $f8
        .byte $31, $01, $35, $02, $39, $01, $3d, $01, $41, 22, $45, 30, $49, 6, $4d, 10
        .byte $51, 31, $55, 31, $59, 31, $5d, 31, $61, 10, $65, 12, $69, 6, $6d, 6
        .byte $81, $48, $85, $48, $89, $48, $8d, $48, 0

; For each step, the bell's note and the bass's.
tune:   .word MID + NOTE_A, LOW + NOTE_A, HIGH + NOTE_C, 0, HIGH + NOTE_E, LOW + NOTE_A, HIGH + NOTE_C, 0
        .word MID + NOTE_F, LOW + NOTE_F, MID + NOTE_A, 0, HIGH + NOTE_D, LOW + NOTE_F, HIGH + NOTE_C, 0
        .word MID + NOTE_G, LOW + NOTE_C, HIGH + NOTE_E, 0, HIGH + NOTE_G, LOW + NOTE_E, HIGH + NOTE_E, 0
        .word HIGH + NOTE_D, LOW + NOTE_G, MID + NOTE_B, 0, MID + NOTE_G, LOW + NOTE_G, 0, LOW + NOTE_B
