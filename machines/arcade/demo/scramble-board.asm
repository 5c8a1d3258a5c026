; Scramble's part of the test program: both 8255s, the protection chip, the sky, and a command to the sound board
; every eight frames.

RAM = $4000
TILES = $4800
OBJECTS = $5000
CONTROL = $6800
NMI_ENABLE = CONTROL + 1
WATCHDOG = $7000
IN0 = $8100
IN1 = $8101
IN2 = $8102
COMMAND = $8200
SOUND_CONTROL = $8201
PROTECTION = $8202

setup:  ld a,$9b
        ld (IN0 + 3),a
        ld a,$88
        ld (COMMAND + 3),a
        ret

sounds: ld a,(frame + 1)
        ld (CONTROL + 2),a      ; The coin counter.
        ld (CONTROL + 3),a
        ld hl,PROTECTION
        ld a,(frame + 1)
        add a,5
        ld (hl),a
        ld a,(frame)
        ld b,a
        rrca
        rrca
        rrca
        rrca
        ld (hl),a
        ld (hl),b
        ld a,(hl)
        ld (TILES + $21f),a
        ld a,b
        and 7
        ret nz
        ld a,b
        rrca
        rrca
        rrca
        ld (COMMAND),a
        ld a,8
        ld (SOUND_CONTROL),a
        xor a
        ld (SOUND_CONTROL),a
        ret
