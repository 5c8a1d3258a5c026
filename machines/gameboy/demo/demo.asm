; A scrolling wall that ripples towards the bottom, a ring of balls, a banner in the window, and a tune on all four
; channels. Left and Right change the speed of the wall.

P1 = $ff00
IF = $ff0f
NR10 = $ff10
NR21 = $ff16
NR30 = $ff1a
NR41 = $ff20
NR50 = $ff24
NR51 = $ff25
NR52 = $ff26
WAVE = $ff30
LCDC = $ff40
STAT = $ff41
SCX = $ff43
LY = $ff44
LYC = $ff45
DMA = $ff46
BGP = $ff47
OBP0 = $ff48
WY = $ff4a
WX = $ff4b
VBK = $ff4f
BCPS = $ff68
OCPS = $ff6a
IE = $ffff

OBJECTS = $c000
BALLS = 24
FIRST_RIPPLE = 80
BANNER_TOP = 128
WAIT_FOR_DMA = $ff80
FRAME = $ff90
SCROLL = $ff91

        .pad $40
        jp onVblank
        .pad $48
        jp onLine
        .pad $100
        nop
        jp start
        .pad $134
        .byte "VBLANK DEMO"
        .pad $143
        .byte COLOR * $80
        .pad $150

start:  di
        ld sp, $fffe
@blank: ldh a, (LY)
        cp 144
        jr nz, @blank
        xor a
        ldh (LCDC), a
        ldh (FRAME), a
        ldh (SCROLL), a
        ld hl, $8000
@clear: xor a
        ld (hl+), a
        bit 5, h
        jr z, @clear
        ld hl, OBJECTS
@hide:  ld (hl), a
        inc l
        jr nz, @hide

        ld hl, $8010
        ld de, tiles
        ld b, tilesEnd - tiles
        call copy
        ld hl, WAIT_FOR_DMA
        ld de, waitForDma
        ld b, copy - waitForDma
        call copy
        ld hl, $9c27
        ld de, banner
        ld b, 6
        call copy
        ld hl, $9800
@wall:  ld a, l
        swap a
        rrca
        xor l
        and 1
        inc a
        ld (hl+), a
        bit 2, h
        jr z, @wall
        ld a, COLOR
        and a
        call nz, paint

        ld a, $80
        ldh (NR52), a
        ld hl, WAVE
        ld de, bassWave
        ld b, 16
        call copy
        ld hl, settings
@set:   ld a, (hl+)
        ld c, a
        ld a, (hl+)
        ldh (c), a
        inc c
        jr nz, @set
        ei

main:   halt
        ldh a, (LY)
        cp 144
        jr c, main
        call steer
        call moveBalls
        call playMusic
        jr main

; Pairs of a register's low byte and its value. IE ends the list.
settings:
        .byte <NR50, $77, <NR51, $fd, <BGP, $e4, <OBP0, $d0, <WY, BANNER_TOP, <WX, 7
        .byte <LYC, FIRST_RIPPLE, <STAT, $40, <LCDC, $f3, <IF, 0, <IE, 3

waitForDma:
        ldh (DMA), a
        ld a, 40
@wait:  dec a
        jr nz, @wait
        ret

; B bytes from DE to HL.
copy:   ld a, (de)
        inc de
        ld (hl+), a
        dec b
        jr nz, copy
        ret

; A palette for every four rows of the wall.
paint:  ld c, <BCPS
        call loadColors
        ld c, <OCPS
        call loadColors
        ld a, 1
        ldh (VBK), a
        ld hl, $9800
@cell:  ld a, l
        rlca
        ld a, h
        rla
        and 3
        ld (hl+), a
        bit 2, h
        jr z, @cell
        xor a
        ldh (VBK), a
        ret

loadColors:
        ld a, $80
        ldh (c), a
        inc c
        ld hl, colors
        ld b, 32
@byte:  ld a, (hl+)
        ldh (c), a
        dec b
        jr nz, @byte
        ret

onVblank:
        push af
        ld a, >OBJECTS
        call WAIT_FOR_DMA
        ldh a, (SCROLL)
        ldh (SCX), a
        ld a, $40
        ldh (STAT), a
        xor a
        ldh (IF), a
        pop af
        reti

; From the line in LYC on, every horizontal blank bends the next line.
onLine: push af
        push hl
        ld a, $08
        ldh (STAT), a
        ldh a, (STAT)
        and 3
        jr nz, @done
        ldh a, (FRAME)
        ld l, a
        ldh a, (LY)
        add a, a
        add a, l
        call sine
        swap a
        and 7
        ld hl, SCROLL
        add a, (hl)
        ldh (SCX), a
@done:  pop hl
        pop af
        reti

; A is an angle in 128ths of a turn. Gives 0 to 96.
sine:   and $7f
        ld l, a
        ld h, >sines
        ld a, (hl)
        ret

steer:  ld hl, FRAME
        inc (hl)
        ld a, $20
        ldh (P1), a
        ldh a, (P1)
        ld b, 1
        rrca
        jr c, @left
        ld b, 3
@left:  rrca
        jr c, @move
        ld b, -2
@move:  ld hl, SCROLL
        ld a, b
        add a, (hl)
        ld (hl), a
        ret

moveBalls:
        ld de, OBJECTS
        ldh a, (FRAME)
        ld c, a
        ld b, BALLS
@ball:  ld a, c
        call sine
        add a, 26
        ld (de), a
        inc e
        ld a, c
        add a, 32
        call sine
        add a, 36
        ld (de), a
        inc e
        ld a, 3
        ld (de), a
        inc e
        ld a, b
        and 3
        ld (de), a
        inc e
        ld a, c
        add a, 5
        ld c, a
        dec b
        jr nz, @ball
        ret

; A step of the tune in every eighth frame.
playMusic:
        ldh a, (FRAME)
        ld b, a
        and 7
        ret nz
        ld a, b
        rrca
        rrca
        ld e, a
        ld d, 0
        ld hl, melody
        ld bc, $8000 | <(NR10 + 1)
        ld a, $c2
        call playNote
        ld hl, melody - 4
        ld bc, $4000 | <NR21
        ld a, $53
        call playNote
        ld a, $80
        ldh (NR30), a
        ld a, e
        and $30
        rrca
        rrca
        rrca
        ld e, a
        ld hl, bass
        ld bc, <(NR30 + 1)
        ld a, $20
        call playNote
        ldh a, (FRAME)
        and 8
        ld hl, drums
        jr z, @drum
        inc hl
        inc hl
@drum:  ld e, 0
        ld bc, <NR41
        ld a, $61

; On the channel whose NRx1 is at C: writes B there, then the volume A, then the word at HL + DE as a new note.
playNote:
        add hl, de
        push af
        ld a, b
        ldh (c), a
        inc c
        pop af
        ldh (c), a
        inc c
        ld a, (hl+)
        ldh (c), a
        inc c
        ld a, (hl)
        or $80
        ldh (c), a
        ret

        .word D5, B4
melody: .word C5, E5, G5, C6, G5, E5, G5, E5, A4, C5, E5, A5, E5, C5, E5, C5
        .word F4, A4, C5, F5, A5, F5, C5, A4, G4, B4, D5, G5, F5, E5, D5, B4
bass:   .word C4, A3, F3, G3
drums:  .word $55, $21
bassWave:
        .byte $01, $23, $45, $67, $89, $ab, $cd, $ef, $fe, $dc, $ba, $98, $76, $54, $32, $10

colors: .word $7fff, $7eed, $65a4, $2862, $7fff, $3f7f, $11fb, $0c6b
        .word $7fff, $3fb1, $1645, $08e1, $7fff, $76be, $50d6, $2027
banner: .byte 4, 5, 6, 7, 8, 9

tiles:  .word $00ff, $00ff, $00ff, $00ff, $00ff, $00ff, $00ff, $ff00
        .word $0100, $0100, $0118, $013c, $013c, $0118, $0100, $ff00
        .word $3c3c, $7e42, $ef91, $cfb1, $ff81, $ff81, $7e42, $3c3c
        .word $c6c6, $c6c6, $c6c6, $c6c6, $6c6c, $3838, $1010, 0
        .word $fcfc, $c6c6, $c6c6, $fcfc, $c6c6, $c6c6, $fcfc, 0
        .word $c0c0, $c0c0, $c0c0, $c0c0, $c0c0, $c0c0, $fefe, 0
        .word $3838, $6c6c, $c6c6, $c6c6, $fefe, $c6c6, $c6c6, 0
        .word $c6c6, $e6e6, $f6f6, $dede, $cece, $c6c6, $c6c6, 0
        .word $c6c6, $cccc, $d8d8, $f0f0, $d8d8, $cccc, $c6c6, 0
tilesEnd:

; The table itself is added here.
        .align 256
sines:
