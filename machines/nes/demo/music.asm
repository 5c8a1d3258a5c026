; A tune of eight bars on pulse 1, with bass and drums. Pulse 2 plays the chords, and gives way to sound effects.
; A note, such as A4 or Cs5, is its octave times 16 plus its semitone. Zero lets the last note ring on.

PULSE_1 = 0                     ; each channel's registers, from SOUND
PULSE_2 = 4
TRIANGLE = 8
NOISE = 12
SOUND = $4000
FRAMES_PER_STEP = 11
STEPS = 64

step = $20
step_wait = $21
effect = $22                    ; a note waiting to be played
effect_steps = $23
period = $24

start_music:
        lda #$40                ; no frame interrupt
        sta SOUND + $17
        lda #$0f
        sta SOUND + $15
        lda #$08                ; sweeps that mute nothing
        sta SOUND + PULSE_1 + 1
        sta SOUND + PULSE_2 + 1
        lda #$86
        sta SOUND + PULSE_1
        lda #$20
        sta SOUND + TRIANGLE
        rts

play_effect:
        sta effect
        rts

play_music:
        lda effect
        beq @count
        ldx #$82
        stx SOUND + PULSE_2
        ldx #PULSE_2
        jsr play_note
        lda #0
        sta effect
        lda #2
        sta effect_steps
@count: dec step_wait
        bmi @step
        rts
@step:  lda #FRAMES_PER_STEP - 1
        sta step_wait
        ldy step
        lda melody, y
        ldx #PULSE_1
        jsr play_note
        jsr chord_note
        sec
        sbc #$10                ; the triangle sounds an octave lower again
        ldx #TRIANGLE
        jsr play_note
        jsr play_chord
        jsr play_drum
        inc step
        lda step
        and #STEPS - 1
        sta step
        rts

play_chord:
        lda effect_steps
        beq @free
        dec effect_steps
        rts
@free:  lda #$53
        sta SOUND + PULSE_2
        jsr chord_note
        ldx #PULSE_2
        jmp play_note

; The note of this bar's chord for this step.
chord_note:
        lda step
        and #3
        sta period
        lda step
        lsr a
        and #$1c
        ora period
        tay
        lda chords, y
        rts

play_drum:
        lda step
        and #3
        tay
        lda drum_volumes, y
        sta SOUND + NOISE
        lda drum_pitches, y
        sta SOUND + NOISE + 2
        lda #$38
        sta SOUND + NOISE + 3
        rts

; Plays note A on the channel at X.
play_note:
        cmp #0
        beq @done
        pha
        and #$0f
        asl a
        tay
        lda periods, y
        sta period
        lda periods + 1, y
        sta period + 1
        pla
@halve: cmp #$30
        bcc @start
        lsr period + 1
        ror period
        sec
        sbc #$10
        bne @halve
@start: lda period
        sta SOUND + 2, x
        lda period + 1
        ora #$a0                ; a length of 48 half frames
        sta SOUND + 3, x
@done:  rts

periods:                        ; from C2
        .word 1709, 1613, 1523, 1437, 1356, 1280, 1208, 1140, 1076, 1016, 959, 905
melody: .byte A4, 0, C5, E5, A5, 0, G5, E5,  F5, 0, E5, C5, A4, 0, C5, 0
        .byte G4, 0, C5, E5, G5, 0, E5, C5,  D5, 0, 0, B4, G4, A4, B4, 0
        .byte C5, B4, A4, C5, E5, 0, A5, 0,  A5, G5, F5, C5, F5, 0, A5, 0
        .byte G5, 0, D5, B4, D5, 0, G5, F5,  E5, 0, D5, 0, B4, 0, Gs4, 0
chords: .byte A3, E4, A4, E4,  F3, C4, F4, C4,  C4, G4, E4, G4,  G3, D4, G4, D4
        .byte A3, E4, A4, E4,  F3, C4, F4, C4,  G3, D4, G4, D4,  E3, B3, E4, B3
drum_volumes:
        .byte $17, $12, $15, $12
drum_pitches:
        .byte $0d, $02, $07, $02

        .pad $fffa, $ff
        .word nmi, reset, irq
