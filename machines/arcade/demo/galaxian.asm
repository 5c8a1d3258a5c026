; The test program for Galaxian's video, which uses every register: scrolling columns with the inputs in them, eight
; sprites in every flip, eight bullets, stars, and a screen that flips a new way every 128 frames. The board's part
; gives the addresses, `setup`, `sounds` and the three inputs.

SPRITES = OBJECTS + $40
frame = RAM

        xor a
        ld (NMI_ENABLE),a
        ld sp,RAM + $400
        jp start

        .pad $66
        push af
        push hl
        xor a
        ld (NMI_ENABLE),a
        ld a,(WATCHDOG)
        ld hl,(frame)
        inc hl
        ld (frame),hl
        ld a,1
        ld (NMI_ENABLE),a
        pop hl
        pop af
        retn

start:  ld hl,TILES
@tile:  ld a,l
        and $12
        jr nz,@blank            ; Most of the sky is left open.
        ld a,h
        rrca
        rrca
        xor l
        jr @put
@blank: xor a
@put:   ld (hl),a
        inc hl
        ld a,(WATCHDOG)
        ld a,h
        cp >(TILES + $400)
        jr nz,@tile
        ld hl,0
        ld (frame),hl
        call setup
        ld a,1
        ld (CONTROL + 4),a
        ld (NMI_ENABLE),a
@next:  ld hl,frame
        ld a,(hl)
@wait:  cp (hl)
        jr z,@wait
        ld hl,(frame)
        add hl,hl
        ld a,h
        ld (CONTROL + 6),a
        rrca
        ld (CONTROL + 7),a
        call objects
        ld a,(IN0)
        ld (TILES + $21c),a
        ld a,(IN1)
        ld (TILES + $21d),a
        ld a,(IN2)
        ld (TILES + $21e),a
        call sounds
        jr @next

objects:
        ld hl,OBJECTS
        ld a,(frame)
        ld c,a
@column:
        ld a,c
        bit 3,l
        jr z,@scroll
        neg
@scroll:
        ld (hl),a
        inc l
        ld a,l
        rrca
        rrca
        ld (hl),a
        inc l
        bit 6,l
        jr z,@column
        ld b,16                 ; The bullets follow the sprites, and have their places in the same bytes.
@object:
        ld (hl),c
        inc l
        ld a,c
        bit 3,b
        jr z,@second
        ld a,b
        rrca
        rrca
        rrca
        xor b
@second:
        ld (hl),a
        inc l
        ld (hl),b
        inc l
        ld a,c
        add a,a
        add a,b
        ld (hl),a
        inc l
        ld a,c
        add a,29
        ld c,a
        djnz @object
        ret
