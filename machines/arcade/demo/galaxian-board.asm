; Galaxian's and Moon Cresta's part of the test program: the tune, each effect in turn, and the first latch, which
; holds the sweep and either the lamps or the shapes' banks. RAM and NMI_ENABLE are given.

TILES = RAM + $1000
OBJECTS = RAM + $1800
IN0 = RAM + $2000
IN1 = RAM + $2800
IN2 = RAM + $3000
DRIVER = IN0
EFFECTS = IN1
CONTROL = IN2
WATCHDOG = RAM + $3800
PITCH = WATCHDOG

sounds: ld hl,(frame)
        add hl,hl
        add hl,hl
        add hl,hl
        ld a,h
        rlca
        rlca
        rlca
        rlca
        or h
        push hl
        ld hl,DRIVER
        call set_latch
        pop hl
        add hl,hl
        ld a,h
        and 7
        add a,<effects
        ld l,a
        ld h,>effects
        ld a,(hl)
        ld hl,EFFECTS
        call set_latch
        ld a,(frame)
        rrca
        rrca
        rrca
        and 15
        ld l,a
        ld h,>tune
        ld a,(hl)
        ld (PITCH),a
setup:  ret

set_latch:
        ld b,8
        ld c,a
@next:  ld a,c
        and 1
        ld (hl),a
        inc hl
        rrc c
        djnz @next
        ret

        .align 256
tune:   .byte 38, 73, 110, 147, 73, 110, 134, 164, 93, 119, 147, 174, 110, 140, 159, 255
effects:
        .byte $81, $82, $c4, $e7, $47, $08, $80, $20
