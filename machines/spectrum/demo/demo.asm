; A ROM for either Spectrum: ripples of colour over a scrolling band, a border striped by the beeper's tune, and a
; bass on the 128K's sound chip. Each picture takes two frames.

PIXELS = $4000
ATTRIBUTES = $5800
ULA = $fe
AY_REGISTER = $fffd
AY_DATA = $bffd

frame = $8000

        di
        im 1
        ld sp,0
        jr start

        .pad $38
        ei
        ret

start:  ld hl,PIXELS            ; A diamond in every cell.
@fill:  ld a,h
        and 7
        add a,<diamond
        ld e,a
        ld d,>diamond
        ld a,(de)
        ld (hl),a
        inc hl
        ld a,h
        cp >ATTRIBUTES
        jr nz,@fill
        ld de,$073e             ; The first tone alone, under a falling envelope.
        call set_ay
        ld de,$0810
        call set_ay
        ld de,$0c10
        call set_ay
        xor a
        ld (frame),a
        ei

@next:  halt
        ld hl,frame
        inc (hl)
        call beep
        call bass
        call ripple
        call scroll
        jr @next

ripple: ld hl,ATTRIBUTES
        ld d,>colors
        ld c,-12
@row:   ld a,c
        or a
        jp p,@below
        cpl
@below: ld b,a
        ld a,(frame)
        cpl
        add a,b
        add a,16
        ld b,16
@left:  dec a
        and 15
        ld e,a
        ex af,af'
        ld a,(de)
        ld (hl),a
        inc hl
        ex af,af'
        djnz @left
        ld b,16
@right: ld a,(de)
        ld (hl),a
        inc hl
        inc e
        res 4,e
        djnz @right
        inc c
        ld a,c
        cp 12
        jr nz,@row
        ret

scroll: ld hl,PIXELS + $860     ; The two middle rows.
        ld c,8
@line:  ld b,64
@byte:  rlc (hl)
        inc l
        djnz @byte
        ld l,$60
        inc h
        dec c
        jr nz,@line
        ret

; Gives the tune's present note, which is half a period in loops of 13 T-states.
note:   ld a,(frame)
        rra
        rra
        and 15
        add a,<tune
        ld l,a
        ld h,>tune
        ld a,(hl)
        ret

beep:   call note
        ld e,a
        ld c,16
        ld a,1
@half:  xor $12
        out (ULA),a
        ld b,e
@wait:  djnz @wait
        dec c
        jr nz,@half
        ret

bass:   ld a,(frame)
        and 7
        ret nz
        call note
        ld l,a
        ld h,0
        add hl,hl
        add hl,hl
        ld d,0
        ld e,l
        call set_ay
        inc d
        ld e,h
        call set_ay
        ld de,$0d00

; Sets register D of the sound chip to E.
set_ay: ld bc,AY_REGISTER
        out (c),d
        ld b,>AY_DATA
        out (c),e
        ret

        .align 256
colors: .byte $01, $41, $4b, $59, $5a, $53, $56, $72, $77, $7e, $75, $6e, $69, $4d, $48, $08
tune:   .byte 153, 129, 102, 76, 129, 102, 86, 64, 115, 96, 76, 57, 102, 81, 68, 51
diamond:
        .byte $00, $18, $3c, $7e, $7e, $3c, $18, $00

        .pad $4000
