; SG-1000: a woven bitmap behind 32 large sprites.

COLORS = $2000
MAP = $3800
SPRITES = $3b00
SPRITE_PATTERN = $1800

registers:
        .byte $02, $a2, MAP >> 10, $ff, $03, SPRITES >> 7, SPRITE_PATTERN >> 11, $01

setup:  ld hl,registers
        ld b,8
        call set_registers

        ld hl,WRITE_VRAM
        call command
@bits:  ld a,l
        xor h
        rrca
        out (VDP_DATA),a
        inc hl
        ld a,h
        cp >(WRITE_VRAM | SPRITE_PATTERN)
        jr nz,@bits
        ld hl,ring
        ld bc,(32 << 8) | VDP_DATA
        otir

        ld hl,WRITE_VRAM | COLORS
        call command
@color: ld a,h
        and $11
        or $44
        out (VDP_DATA),a
        inc hl
        ld a,h
        cp >(WRITE_VRAM | MAP)
        jr nz,@color
@name:  ld a,l
        out (VDP_DATA),a
        inc hl
        ld a,h
        cp >(WRITE_VRAM | SPRITES)
        jr nz,@name

        call each_frame
        ld hl,$81e2
        jp command

each_frame:
        ld hl,WRITE_VRAM | SPRITES
        call command
        ld a,(frame)
        ld e,a
        ld b,32
@next:  ld a,b
        add a,a
        add a,a
        add a,a
        add a,e
        ld c,a
        call wave
        add a,24
        out (VDP_DATA),a
        ld a,c
        add a,64
        call wave
        add a,56
        out (VDP_DATA),a
        xor a
        out (VDP_DATA),a
        ld a,b
        or 8
        and 15
        out (VDP_DATA),a
        djnz @next
each_line:
        ret

ring:   .byte $07, $1f, $3f, $78, $70, $e0, $e0, $e0, $e0, $e0, $e0, $70, $78, $3f, $1f, $07
        .byte $e0, $f8, $fc, $1e, $0e, $07, $07, $07, $07, $07, $07, $0e, $1e, $fc, $f8, $e0
