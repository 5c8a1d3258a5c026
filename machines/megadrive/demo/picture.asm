; The 68000's program: hills and a floor that scroll by line, a sky coloured from the line interrupt, and a ribbon of
; sprites. Left and Right turn the scrolling round. It starts the Z80, which plays the music.

VDP_DATA = $c00000
VDP_CONTROL = $c00004
PAD_DATA = $a10003
PAD_DIRECTION = $a10009
Z80_RAM = $a00000
Z80_REQUEST = $a11100
Z80_RESET = $a11200

WRITE_CRAM = $c0000000
WRITE_VRAM = $40000000
PLANE_A = $40000003             ; Commands that write at $C000, $E000 and, by DMA, at $F800.
PLANE_B = $60000003
TABLES_BY_DMA = $78000083

HORIZON = 22                    ; In tiles.
BALLS = 24
HILL = 1
SLOPE = 2
FLOOR = 3
BALL = 4
FLIP_X = $800

; The scroll table and the sprite table are next to each other, here as in VRAM.
scroll = $ff0000
sprites = scroll + $400
TABLE_WORDS = ($400 + 8 * BALLS) / 2
frame = $ff0800
position = $ff0802
speed = $ff0804
sky = $ff0806

        .long 0, start
        .pad $70
        .long on_line, 0, on_frame
        .pad $100
        .byte "SEGA MEGA DRIVE "
        .pad $150, ' '
        .byte "VBLANK DEMO"
        .pad $1a0, ' '
        .long 0, 0, $ff0000, $ffffff
        .pad $1f0, ' '
        .byte "JUE"
        .pad $200, ' '

start:  lea VDP_DATA,a5
        lea VDP_CONTROL,a6
        lea settings(pc),a0
        moveq #(colors - settings) / 2 - 1,d0
@set:   move.w (a0)+,(a6)
        dbra d0,@set
        move.l #WRITE_CRAM,(a6)
        moveq #(tiles - colors) / 2 - 1,d0
        bsr upload
        move.l #WRITE_VRAM + ((32 * HILL) << 16),(a6)
        moveq #(music - tiles) / 2 - 1,d0
        bsr upload
        bsr draw_floor
        bsr draw_hills
        bsr start_music
        move.b #$40,PAD_DIRECTION
        move.b #$40,PAD_DATA
        move.w #1,speed
        move.w #$8174,(a6)      ; Display, frame interrupt and DMA.
        move #$2000,sr
main:   bsr steer
        bsr plan_scroll
        bsr plan_sprites
        move.w frame,d0
@wait:  cmp.w frame,d0
        beq @wait
        bra main

; Sends D0 + 1 words from A0.
upload: move.w (a0)+,(a5)
        dbra d0,upload
        rts

draw_floor:
        move.l #PLANE_A + ((128 * HORIZON) << 16),(a6)
        move.w #6 * 64 - 1,d0
@tile:  move.w #FLOOR,(a5)
        dbra d0,@tile
        rts

; Each hill is 16 tiles wide. D2 is a column's distance from the nearest peak.
draw_hills:
        move.l #PLANE_B + ((128 * (HORIZON - 8)) << 16),(a6)
        moveq #0,d0
@row:   moveq #63,d1
@tile:  moveq #SLOPE,d3
        moveq #15,d2
        and.w d1,d2
        subq.w #8,d2
        bpl.s @side
        not.w d2
        ori.w #FLIP_X,d3
@side:  cmp.w d0,d2
        beq.s @put
        slt d3
        andi.w #HILL,d3
@put:   move.w d3,(a5)
        dbra d1,@tile
        addq.w #1,d0
        cmpi.w #8,d0
        bne @row
        rts

start_music:
        move.w #$100,Z80_REQUEST
        move.w #$100,Z80_RESET
@wait:  btst #0,Z80_REQUEST
        bne @wait
        lea music(pc),a0
        lea Z80_RAM,a1
        move.w #MUSIC_SIZE - 1,d0
@copy:  move.b (a0)+,(a1)+
        dbra d0,@copy
        clr.w Z80_RESET
        clr.w Z80_REQUEST
        move.w #$100,Z80_RESET
        rts

steer:  btst #2,PAD_DATA
        bne.s @right
        move.w #-1,speed
@right: btst #3,PAD_DATA
        bne.s @move
        move.w #1,speed
@move:  move.w speed,d0
        sub.w d0,position
        rts

; The floor's lines move the faster the nearer they are, and the hills at half speed.
plan_scroll:
        lea scroll,a0
        move.w position,d2
        asr.w #1,d2
        moveq #0,d0
@line:  moveq #31,d1
        and.w position,d1
        move.w d0,d3
        subi.w #8 * HORIZON - 16,d3
        lsr.w #3,d3
        muls d3,d1
        asr.w #1,d1
        move.w d1,(a0)+
        move.w d2,(a0)+
        addq.w #1,d0
        cmpi.w #224,d0
        bne @line
        rts

plan_sprites:
        lea sprites,a0
        move.w frame,d1
        move.w #128 + 18,d2
        moveq #1,d0
@ball:  andi.w #63,d1
        move.b sine(pc,d1.w),d3
        ext.w d3
        addi.w #128 + 64,d3
        move.w d3,(a0)+
        move.w d0,(a0)+         ; One tile, and the next sprite's number.
        move.w #BALL,(a0)+
        move.w d2,(a0)+
        addq.w #3,d1
        addi.w #12,d2
        addq.w #1,d0
        cmpi.w #BALLS,d0
        bls @ball
        clr.w -6(a0)
        rts

sine:   .byte 0, 3, 6, 9, 12, 15, 18, 20, 23, 25, 27, 28, 30, 31, 31, 32
        .byte 32, 32, 31, 31, 30, 28, 27, 25, 23, 20, 18, 15, 12, 9, 6, 3
        .byte 0, -3, -6, -9, -12, -15, -18, -20, -23, -25, -27, -28, -30, -31, -31, -32
        .byte -32, -32, -31, -31, -30, -28, -27, -25, -23, -20, -18, -15, -12, -9, -6, -3

on_frame:
        addq.w #1,frame
        move.l #$93009400 + ((TABLE_WORDS & $ff) << 16) + (TABLE_WORDS >> 8),(a6)
        move.l #$95009680,(a6)  ; The source is `scroll`, counted in words.
        move.w #$977f,(a6)
        move.l #TABLES_BY_DMA,(a6)
        move.w #$0802 - $22,sky

; Every 28 lines the sky gets a little warmer.
on_line:
        addi.w #$22,sky
        move.l #WRITE_CRAM,(a6)
        move.w sky,(a5)
        rte

settings:
        .word $8104, $8014, $8230, $8407, $857e, $8a1b, $8b03, $8c81, $8d3e, $8f02, $9001
colors: .word $802, $424, $a8c, $262, $4a4, $06e, $4ce, $eee
tiles:  .long $11111111, $11111111, $11111111, $11111111, $11111111, $11111111, $11111111, $11111111
        .long $00000002, $00000021, $00000211, $00002111, $00021111, $00211111, $02111111, $21111111
        .long $33334444, $33334444, $33334444, $33334444, $44443333, $44443333, $44443333, $44443333
        .long $00555500, $05666550, $56776655, $56776655, $56666655, $55666555, $05555550, $00555500
music:
