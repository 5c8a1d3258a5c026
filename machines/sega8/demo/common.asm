; What the demos share: start-up, the frame interrupt, a tune, and ways to reach the video chip.
; Each supplies `setup`, `each_frame` and `each_line`.

PSG = $7f
VDP_DATA = $be
VDP_CONTROL = $bf
WRITE_VRAM = $4000

frame = $c010
note = $c011

        di
        im 1
        ld sp,$c3f0
        jp start

        .pad $38
        push af
        push bc
        in a,(VDP_CONTROL)
        rla
        jr c,@frame
        call each_line
        jr @done
@frame: ld a,(frame)
        inc a
        ld (frame),a
@done:  pop bc
        pop af
        ei
        reti

        .pad $66
        retn

start:  xor a
        ld (frame),a
        ld (note),a
        in a,(VDP_CONTROL)
        call setup
        ei
@next:  ld hl,frame             ; Like most games, it polls rather than halts.
        ld a,(hl)
@wait:  cp (hl)
        jr z,@wait
        call each_frame
        call play
        jr @next

; Sets the registers from the B bytes at HL.
set_registers:
        ld c,$80
@next:  ld a,(hl)
        out (VDP_CONTROL),a
        ld a,c
        out (VDP_CONTROL),a
        inc hl
        inc c
        djnz @next
        ret

; Sends HL as a command.
command:
        ld a,l
        out (VDP_CONTROL),a
        ld a,h
        out (VDP_CONTROL),a
        ret

; Turns the angle in A into a triangle wave from 0 to 127.
wave:   or a
        ret p
        cpl
        ret

; A melody, its echo an octave lower, a bass and a drum, each fading over eight frames.
play:   ld a,(frame)
        and 7
        jr nz,@fade
        ld hl,note
        inc (hl)
        ld a,(hl)
        ld c,$80
        ld b,1
        call tone
        ld a,(note)
        sub 3
        ld c,$a0
        ld b,2
        call tone
        ld a,(note)
        and $0c
        ld c,$c0
        ld b,3
        call tone
        ld a,$e5
        out (PSG),a
@fade:  ld a,(frame)
        and 7
        add a,$92
        ld b,4
@next:  out (PSG),a
        add a,$21
        djnz @next
        ret

; Plays note A of the tune on channel C, B - 1 octaves lower.
tone:   and 15
        ld e,a
        ld d,0
        ld hl,tune
        add hl,de
        ld l,(hl)
        ld h,d
        jr @count
@lower: add hl,hl
@count: djnz @lower
        ld a,l
        and 15
        or c
        out (PSG),a
        add hl,hl
        add hl,hl
        add hl,hl
        add hl,hl
        ld a,h
        out (PSG),a
        ret

tune:   .byte 254, 214, 170, 127, 214, 170, 143, 107, 190, 160, 127, 95, 170, 135, 113, 85
