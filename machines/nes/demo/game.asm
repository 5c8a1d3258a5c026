; Break the name: a bat-and-ball game. It plays itself until a button is pressed.
; Left and Right move the bat, A or B hurries it, and Start begins again.

PPUCTRL = $2000
PPUMASK = $2001
PPUSTATUS = $2002
PPUSCROLL = $2005
PPUADDR = $2006
PPUDATA = $2007
OAMDMA = $4014
PAD = $4016

PAD_RIGHT = $01
PAD_LEFT = $02
PAD_START = $10
PAD_HURRY = $c0

LEFT_WALL = 11                  ; limits of the ball's centre
RIGHT_WALL = 245
CEILING = 43
BRICKS_TOP = 64
BAT_Y = 200
BAT_WIDTH = 32
FLOOR = 232

frame = $00
buttons = $01
playing = $02
lives = $03
bat = $04
ball_x = $05
ball_y = $06
speed_x = $07
speed_y = $08
bricks_left = $09
pause = $0a                     ; frames until the ball moves
broken = $0b                    ; the brick that the next vertical blank rubs out, or 0
drawing = $0c                   ; while set, the interrupt leaves the PPU alone
score = $10                     ; four digits, the highest first
best = $14                      ; likewise, and then BEST_READY
best_ready = $18
BEST_READY = $a5
sprites = $0200
bricks = $0300                  ; eight rows of 32 tiles

        .org $c000
reset:  sei
        ldx #$ff
        txs
        inx
        stx PPUCTRL
        stx PPUMASK
@clear: lda #0
        sta $00, x
        lda #$ff
        sta sprites, x
        inx
        bne @clear
        ldx #3                  ; the PPU needs two whole frames to wake up
@warm:  bit PPUSTATUS
        bpl @warm
        dex
        bne @warm
        lda #1
        sta best + 1
        lda #BEST_READY
        sta best_ready
        jsr start_music
        jsr draw_court
        jsr new_game
        lda #$80
        sta PPUCTRL

main:   lda frame
@wait:  cmp frame
        beq @wait
        jsr read_pad
        jsr move_bat
        jsr move_ball
        jsr place_sprites
        jmp main

nmi:    pha
        txa
        pha
        tya
        pha
        lda drawing
        bne @sound
        lda #>sprites
        sta OAMDMA
        jsr draw_changes
        lda #$80
        sta PPUCTRL
        lda #0
        sta PPUSCROLL
        sta PPUSCROLL
        lda #$1e
        sta PPUMASK
@sound: jsr play_music
        inc frame
        pla
        tay
        pla
        tax
        pla
irq:    rti

read_pad:
        lda buttons
        pha
        lda #1
        sta PAD
        sta buttons
        lsr a
        sta PAD
@next:  lda PAD
        lsr a
        rol buttons
        bcc @next
        pla                     ; keep only what has just been pressed
        eor #$ff
        and buttons
        ldx playing
        beq @any
        and #PAD_START
@any:   cmp #0
        bne @begin
        rts
@begin: sta playing

new_game:
        lda #0
        ldx #3
@digit: sta score, x
        dex
        bpl @digit
        lda #3
        sta lives
        lda #128 - BAT_WIDTH / 2
        sta bat

new_wall:
        inc drawing
        lda #0
        sta PPUMASK
        sta bricks_left
        sta broken
        ldy #$21
        jsr point_ppu
        ldx #0
@tile:  lda wall, x
        sta bricks, x
        sta PPUDATA
        cmp #'#'
        bne @gap
        inc bricks_left
@gap:   inx
        bne @tile
        stx drawing

serve:  lda #40
        sta pause
        lda #BAT_Y - 4
        sta ball_y
        lda #-2
        sta speed_y
        lda #1
        sta speed_x
        rts

move_bat:
        lda playing
        bne @player
        lda frame               ; follow the ball, a little off centre
        lsr a
        lsr a
        lsr a
        lsr a
        adc #8
        adc bat
        ldx pause
        bne @done
        cmp ball_x
        ldx #2
        bcc @right
        bcs @left
@player:
        ldx #3
        lda buttons
        and #PAD_HURRY
        beq @steer
        ldx #5
@steer: lda buttons
        and #PAD_LEFT
        bne @left
        lda buttons
        and #PAD_RIGHT
        beq @done
@right: lda bat
        cmp #248 - BAT_WIDTH
        bcs @done
        inc bat
        dex
        bne @right
@done:  rts
@left:  lda bat
        cmp #9
        bcc @done
        dec bat
        dex
        bne @left
        rts

move_ball:
        lda pause
        beq @across
        dec pause
        lda bat
        clc
        adc #BAT_WIDTH / 2
        sta ball_x
        rts
@across:
        lda ball_x
        clc
        adc speed_x
        cmp #LEFT_WALL
        bcc @turn_x
        cmp #RIGHT_WALL
        bcs @turn_x
        sta ball_x
        jsr break_brick
        bcc @down
@turn_x:
        lda #0
        sec
        sbc speed_x
        sta speed_x
        rts
@down:  lda ball_y
        clc
        adc speed_y
        sta ball_y
        cmp #FLOOR
        bcs lose_ball
        cmp #BAT_Y - 2
        beq meet_bat
        cmp #CEILING
        bcc @turn_y
        jsr break_brick
        bcc @done
@turn_y:
        lda #0
        sec
        sbc speed_y
        sta speed_y
@done:  rts

meet_bat:
        lda bricks_left
        bne @aim
        jmp new_wall
@aim:   lda ball_x              ; the nearer the bat's end, the flatter the bounce
        clc
        adc #4
        sec
        sbc bat
        cmp #BAT_WIDTH + 8
        bcs @miss
        lsr a
        lsr a
        tax
        lda bounces, x
        sta speed_x
        lda #-2
        sta speed_y
        lda #A4
        jmp play_effect
@miss:  rts

lose_ball:
        lda #C2
        jsr play_effect
        dec lives
        beq @over
        jmp serve
@over:  lda #0
        sta playing
        jmp new_game

; Breaks the brick under the ball, if there is one, and then sets the carry.
break_brick:
        lda ball_y
        sec
        sbc #BRICKS_TOP
        cmp #64
        bcs @none
        and #$38
        asl a
        asl a
        tax
        lda ball_x
@column:
        cmp #8
        bcc @look
        sbc #8
        inx
        bne @column
@look:  lda bricks, x
        cmp #'#'
        bne @none
        inc bricks, x
        stx broken
        dec bricks_left
        lda #E6
        jsr play_effect
        jsr add_score
        sec
        rts
@none:  clc
        rts

; Ten points. Only a player's score can become the best.
add_score:
        ldx #2
@carry: inc score, x
        lda score, x
        cmp #10
        bcc @added
        lda #0
        sta score, x
        dex
        bpl @carry
@added: lda playing
        beq @done
        ldx #0
@rank:  lda score, x
        cmp best, x
        bcc @done
        bne @keep
        inx
        cpx #4
        bne @rank
@done:  rts
@keep:  lda score, x
        sta best, x
        inx
        cpx #4
        bne @keep
        rts

place_sprites:
        lda ball_y
        sec
        sbc #5
        sta sprites
        lda #'o'
        sta sprites + 1
        lda #0
        sta sprites + 2
        lda ball_x
        sbc #4
        sta sprites + 3
        ldx #4
        ldy bat
@piece: lda #BAT_Y - 1
        sta sprites, x
        lda #'='
        sta sprites + 1, x
        lda #1
        sta sprites + 2, x
        tya
        sta sprites + 3, x
        clc
        adc #8
        tay
        inx
        inx
        inx
        inx
        cpx #4 + BAT_WIDTH / 2
        bne @piece
        rts

; Points the PPU at Y * 256 + A.
point_ppu:
        sty PPUADDR
        sta PPUADDR
        rts

draw_changes:
        lda broken
        beq @numbers
        ldy #$21
        jsr point_ppu
        lda #0
        sta PPUDATA
        sta broken
@numbers:
        ldy #$20
        lda #$47
        ldx #score
        jsr draw_number
        lda #$5b
        ldx #best
        jsr draw_number
        lda #$51
        jsr point_ppu
        lda lives
        ora #'0'
        sta PPUDATA
        lda #$8a
        ldy #$22
        jsr point_ppu
        ldx #0
@letter:
        lda invitation, x
        ldy playing
        beq @show
        lda #0
@show:  sta PPUDATA
        inx
        cpx #11
        bne @letter
        rts

; Draws the four digits at zero page X, at Y * 256 + A.
draw_number:
        jsr point_ppu
@digit: lda $00, x
        ora #'0'
        sta PPUDATA
        inx
        txa
        and #3
        bne @digit
        rts

draw_court:
        lda #0
        ldy #$3f
        jsr point_ppu
        tax
@color: lda palettes, x
        sta PPUDATA
        inx
        cpx #24
        bne @color
        lda #0
        ldy #$20
        jsr point_ppu
        tax
@head:  lda heading, x
        sta PPUDATA
        inx
        cpx #5 * 32
        bne @head
        ldy #25
@row:   ldx #31
        lda #'|'
@tile:  sta PPUDATA
        lda #0
        dex
        bne @tile
        lda #'|'
        sta PPUDATA
        dey
        bne @row
@attribute:
        lda attributes, y
        sta PPUDATA
        iny
        cpy #64
        bne @attribute
        rts

bounces:
        .byte -3, -2, -2, -1, -1, 1, 1, 2, 2, 3
invitation:
        .byte "PRESS START"
palettes:
        .byte $0f, $00, $10, $30,  $0f, $06, $16, $36,  $0f, $17, $28, $38,  $0f, $01, $21, $31
        .byte $0f, $10, $30, $30,  $0f, $09, $2a, $3a
attributes:
        .fill 16
        .byte $84, $a5, $a5, $a5, $a5, $a5, $a5, $21
        .byte $c8, $fa, $fa, $fa, $fa, $fa, $fa, $32
        .fill 32
heading:
        .fill 64
        .byte " SCORE         o      BEST      "
        .fill 32
        .fill 32, '|'
wall:   .byte "| #   # ###  #    #  #  # #  # |"
        .byte "| #   # #  # #   # # #  # #  # |"
        .byte "| #   # #  # #   # # ## # # #  |"
        .byte "| #   # ###  #   # # ## # ##   |"
        .byte "|  # #  #  # #   ### # ## ##   |"
        .byte "|  # #  #  # #   # # # ## # #  |"
        .byte "|  # #  #  # #   # # #  # #  # |"
        .byte "|   #   ###  ### # # #  # #  # |"
