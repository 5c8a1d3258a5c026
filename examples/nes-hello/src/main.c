#include <conio.h>
#include "score.h"

int main(void)
{
    unsigned char coin;

    for (coin = 0; coin < 3; ++coin) {
        award(COIN_POINTS);
    }
    clrscr();
    cputsxy(10, 12, "Hello, NES!");
    gotoxy(11, 14);
    cprintf("Score: %u", score);
    for (;;) {
    }
    return 0;
}
