; Pac-Man's test program, which uses every register: a field of tiles with the inputs in it, eight sprites in every
; flip, three voices, a vectored interrupt, and a screen that turns round every 256 frames.

TILES = $4000
COLORS = $4400
SPRITES = $4ff0
LATCH = $5000
SOUND = $5040
POSITIONS = $5060
WATCHDOG = $50c0
frame = $4c00

        di
        ld sp,SPRITES
        ld a,>vector
        ld i,a
        ld a,<vector
        out (0),a
        im 2
        ld hl,TILES
@tile:  ld a,l
        rrca
        rrca
        rrca
        rrca
        rrca
        xor l
        xor h
        ld (hl),a
        set 2,h
        ld a,l
        add a,h
        rra
        ld (hl),a
        res 2,h
        inc hl
        ld (WATCHDOG),a
        bit 2,h
        jr z,@tile
        ld hl,0
        ld (frame),hl
        ld hl,SOUND
        ld b,32
@quiet: ld (hl),0
        inc hl
        djnz @quiet
        ld hl,LATCH
        ld b,8
@latch: ld (hl),1               ; With the lamps and the coin mechanism.
        inc hl
        djnz @latch
        ei
@next:  ld hl,frame             ; Like the game, it polls rather than halts.
        ld a,(hl)
@wait:  cp (hl)
        jr z,@wait
        call sprites
        call music
        ld hl,TILES + $210
        ld de,LATCH
@input: ld a,(de)
        ld (hl),a
        inc hl
        ld a,e
        add a,$40
        ld e,a
        jr nc,@input
        ld a,(frame + 1)
        ld (LATCH + 3),a
        jr @next

interrupt:
        push af
        push hl
        xor a
        ld (LATCH),a
        ld (WATCHDOG),a
        ld hl,(frame)
        inc hl
        ld (frame),hl
        inc a
        ld (LATCH),a
        pop hl
        pop af
        ei
        reti

sprites:
        ld hl,SPRITES
        ld de,POSITIONS
        ld a,(frame)
        ld c,a
        ld b,8
@next:  ld a,b
        add a,a
        add a,a
        add a,a
        add a,b
        ld (hl),a
        inc hl
        ld (hl),b
        inc hl
        add a,c
        ld (de),a
        inc de
        ld a,c
        add a,a
        ld (de),a
        inc de
        ld a,c
        add a,29
        ld c,a
        djnz @next
        ret

; The voices play the tune a few notes apart, each with its own wave, fading over eight frames.
music:  ld hl,SOUND + $11
        ld a,(frame)
        ld c,a
        ld b,3
@voice: ld a,c
        rrca
        rrca
        rrca
        and 15
        add a,<tune
        ld e,a
        ld d,>tune
        ld a,(de)
        ld (hl),0
        inc hl
        ld (hl),a
        inc hl
        rrca
        rrca
        rrca
        rrca
        ld (hl),a
        inc hl
        ld (hl),0
        inc hl
        ld a,c
        and 7
        xor 11
        ld (hl),a
        res 4,l
        ld (hl),b
        set 4,l
        inc hl
        ld a,c
        sub 16
        ld c,a
        djnz @voice
        ret

        .align 256
tune:   .byte 19, 22, 28, 38, 22, 28, 34, 45, 25, 30, 38, 50, 28, 36, 42, 56
vector: .word interrupt
