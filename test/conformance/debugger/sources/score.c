/* For cc65 and SDCC alike. */
volatile unsigned char score;

void award(void)
{
    score += 3;
}

void main(void)
{
    for (;;) {
        award();
    }
}
