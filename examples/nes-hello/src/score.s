        .export _score, _award

        .bss
_score: .res 1

        .code
; The points come in A.
_award: clc
        adc _score
        bcc store
        lda #$ff
store:  sta _score
        rts
