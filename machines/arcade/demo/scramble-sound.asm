; The sound board's test program. Each command is a note: the first chip plays it under its envelope, through a new
; choice of filters. The second adds a bass and a drum, which the divider on the first chip's port B fades.

FIRST = $40
SECOND = $10
FILTERS = $9000
command = $8000
volume = $8001

        ld sp,$8400
        jr start

        .pad $38
        exx
        ex af,af'
        call note
        ex af,af'
        exx
        ei
        ret

start:  im 1
        ld c,FIRST
        ld de,$073e
        call put
        ld de,$0810
        call put
        ld de,$0c08
        call put
        ld c,SECOND
        ld de,$072e
        call put
        ld de,$0608
        call put
        ei
@next:  call divider
        jp p,@next
@high:  call divider
        jp m,@high
        ld hl,volume
        ld a,(hl)
        sub 4
        jr c,@next
        ld (hl),a
        rrca
        rrca
        rrca
        rrca
        and 15
        ld e,a
        ld d,8
        di
        call put
        inc d
        call put
        ei
        jr @next

divider:
        di
        ld a,15
        out (FIRST),a
        in a,(2 * FIRST)
        ei
        or a
        ret

note:   ld a,14
        out (FIRST),a
        in a,(2 * FIRST)
        ld (command),a
        ld l,a
        rrca
        rrca
        and 3
        or >FILTERS
        ld h,a
        ld (hl),a
        ld a,l
        and 15
        ld l,a
        ld h,>tune
        ld e,(hl)
        ld d,0
        ld c,FIRST
        call put
        ld c,SECOND
        call put
        ld de,$0101
        call put
        ld a,$e0
        ld (volume),a
        ld c,FIRST
        ld de,$0d00

; Sets register D to E, in the chip whose address port is C.
put:    out (c),d
        sla c
        out (c),e
        srl c
        ret

        .align 256
tune:   .byte 254, 214, 170, 127, 214, 170, 143, 107, 190, 160, 127, 95, 170, 135, 113, 85
