#ifndef SCORE_H
#define SCORE_H

#define COIN_POINTS 5

extern unsigned char score;

/* Adds to the score, which stops at 255. */
void __fastcall__ award(unsigned char points);

#endif
