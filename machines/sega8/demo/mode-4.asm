; Master System and Game Gear: rippling tiles, bent by a line interrupt, behind 64 sprites.
; GAME_GEAR is 0 or 1.

MAP = $3800
SPRITES = $3f00
WRITE_COLORS = $c000
STEREO = $06

registers:
        .byte $36, $a0, $ff, $ff, $ff, $ff, $fb, $00, 0, 0, 7

setup:  ld hl,registers
        ld b,11
        call set_registers

        ld hl,WRITE_COLORS
        call command
        ld hl,colors + 32 * GAME_GEAR
        ld bc,((32 << GAME_GEAR) << 8) | VDP_DATA
        otir

        ld hl,WRITE_VRAM        ; Tile n is a ball of colour n, on colour n - 1.
        call command
        ld d,0
@tile:  ld hl,ball
        ld c,8
@row:   ld e,1
@plane: ld a,d
        and e
        jr z,@no_ink
        ld a,(hl)
@no_ink:
        ld b,a
        ld a,d
        cp 16                   ; The sprites' tiles have nothing behind the ball.
        jr nc,@put
        dec a
        and e
        jr z,@put
        ld a,(hl)
        cpl
        or b
        ld b,a
@put:   ld a,b
        out (VDP_DATA),a
        sla e
        bit 4,e
        jr z,@plane
        inc hl
        dec c
        jr nz,@row
        inc d
        bit 5,d
        jr z,@tile

        ld hl,WRITE_VRAM | MAP  ; Diamonds.
        call command
        ld c,28
@line:  ld b,32
@cell:  ld a,c
        sub 14
        jr nc,@below
        neg
@below: ld e,a
        ld a,b
        sub 16
        jr nc,@right
        neg
@right: add a,e
        and 15
        out (VDP_DATA),a
        xor a
        out (VDP_DATA),a
        djnz @cell
        dec c
        jr nz,@line

        call each_frame
        ld a,$db
        ld c,STEREO
        ld b,GAME_GEAR
        dec b
        jr nz,@show
        out (c),a
@show:  ld hl,$81e0
        jp command

each_line:
        in a,($7e)
        ld b,a
        ld a,(frame)
        add a,b
        add a,a
        call wave
        srl a
        srl a
        out (VDP_CONTROL),a
        ld a,$88
        out (VDP_CONTROL),a
        ret

each_frame:
        ld a,(frame)
        ld e,a
        call wave
        ld l,a
        ld h,$89
        call command
        ld hl,WRITE_VRAM | SPRITES
        call command
        ld b,64
@y:     ld a,b
        add a,a
        add a,a
        add a,e
        call wave
        add a,28
        out (VDP_DATA),a
        djnz @y
        ld hl,WRITE_VRAM | SPRITES + 128
        call command
        ld b,64
@x:     ld a,b
        add a,a
        add a,b
        add a,a
        add a,a
        add a,e
        add a,e
        call wave
        add a,60
        out (VDP_DATA),a
        ld a,b
        and 7
        add a,17
        out (VDP_DATA),a
        djnz @x
        ret

ball:   .byte $3c, $7e, $ff, $ff, $ff, $ff, $7e, $3c

colors: .byte $00, $10, $10, $20, $20, $24, $34, $38, $39, $38, $34, $24, $21, $11, $11, $10
        .byte $00, $03, $07, $0b, $0f, $2f, $3f, $2b, $17, 0, 0, 0, 0, 0, 0, 0
        .word $200, $400, $610, $820, $a40, $c60, $e80, $fa2, $fc6, $fa4, $e73, $c44, $a25, $814, $603, $401
        .word $000, $00f, $05f, $0af, $0ff, $aff, $fff, $aaf, $55f, 0, 0, 0, 0, 0, 0, 0
