/** The forty keys, in eight half-rows that the high byte of the port's address selects. */
import type { Device } from "../../src/emu/device.ts";
import { type InputField, InputPort } from "../../src/emu/inputs.ts";
import { KEY_CHARACTERS } from "../../src/emu/natural-keyboard.ts";

/** MAME's name for each key is its legends. */
const HALF_ROWS = [
  [
    "CAPS SHIFT",
    "z    Z    :      LN       BEEP   COPY",
    "x    X    £   EXP      INK    CLEAR",
    "c    C    ?      LPRINT   PAPER  CONT",
    "v    V    /      LLIST    FLASH  CLS",
  ],
  [
    "a    A    STOP   READ      ~     NEW",
    "s    S    NOT    RESTORE   |     SAVE",
    "d    D    STEP   DATA      \\    DIM",
    "f    F    TO     SGN       {     FOR",
    "g    G    THEN   ABS       }     GOTO",
  ],
  [
    "q    Q    <=     SIN      ASN      PLOT",
    "w    W    <>     COS      ACS      DRAW",
    "e    E    >=     TAN      ATN      REM",
    "r    R    <      INT      VERIFY   RUN",
    "t    T    >      RND      MERGE    RAND",
  ],
  [
    "1   EDIT       !    BLUE     DEF FN",
    "2   CAPS LOCK  @    RED      FN",
    "3   TRUE VID   #    MAGENTA  LINE",
    "4   INV VID    $    GREEN    OPEN#",
    "5   Left       %    CYAN     CLOSE#",
  ],
  [
    "0   DEL        _    BLACK    FORMAT",
    "9   GRAPH      )             POINT",
    "8   Right      (             CAT",
    "7   Up         '    WHITE    ERASE",
    "6   Down       &    YELLOW   MOVE",
  ],
  [
    'p    P    "     TAB      (c)    PRINT',
    "o    O    ;      PEEK     OUT    POKE",
    "i    I    AT     CODE     IN     INPUT",
    "u    U    OR     CHR$     ]      IF",
    "y    Y    AND    STR$     [      RETURN",
  ],
  [
    "ENTER",
    "l    L    =      USR      ATTR     LET",
    "k    K    +      LEN      SCREEN$  LIST",
    "j    J    -      VAL      VAL$     LOAD",
    "h    H    ^      SQR      CIRCLE   GOSUB",
  ],
  [
    "SPACE",
    "SYMBOL SHIFT",
    "m    M    .      PI       INVERSE  PAUSE",
    "n    N    ,      INKEY$   OVER     NEXT",
    "b    B    *      BIN      BRIGHT   BORDER",
  ],
];

const WIDE_KEYS: Readonly<Record<string, string>> = {
  "CAPS SHIFT": "LSHIFT",
  "SYMBOL SHIFT": "RSHIFT",
  ENTER: "ENTER",
  SPACE: "SPACE",
};

/** Pairs of a key and the character that it gives with SYMBOL SHIFT. */
const SYMBOLS = `1! 2@ 3# 4$ 5% 6& 7' 8( 9) 0_ z: x£ c? v/ r< t> p" o; l= k+ j- h^ m. n, b*`;
/** The same in the extended mode of Sinclair's ROMs. OpenSE has no keywords in their way, and needs no such mode. */
const EXTENDED_SYMBOLS = "a~ s| d\\ f{ g} y[ u]";
/** The keys that these are with CAPS SHIFT. */
const EDITING = { LEFT: "5", DOWN: "6", UP: "7", RIGHT: "8", BACKSPACE: "0", DELETE: "0", ESC: "SPACE", F2: "1" };

function keyName(legends: string): string {
  return WIDE_KEYS[legends] ?? legends[0].toUpperCase();
}

function bindCharacters(fields: readonly InputField[], { isSinclairRom }: { isSinclairRom: boolean }): void {
  const { bindings } = fields[0].port.device.machine.keyboard;
  const keys = Object.fromEntries(fields.map((field) => [keyName(field.name), field]));
  const { LSHIFT: caps, RSHIFT: symbol } = keys;
  for (const [name, key] of Object.entries(keys)) {
    if (/^[A-Z]$/.test(name)) bindings.set(name, [[caps, key]]);
    if (name.length === 1) bindings.set(name.toLowerCase(), [[key]]);
  }
  bindings.set("\n", [[keys.ENTER]]).set(" ", [[keys.SPACE]]);
  for (const [key, character] of SYMBOLS.split(" ")) bindings.set(character, [[symbol, keys[key.toUpperCase()]]]);
  for (const [key, character] of `${EXTENDED_SYMBOLS}${isSinclairRom ? " p©" : ""}`.split(" ")) {
    const stroke = [symbol, keys[key.toUpperCase()]];
    bindings.set(character, isSinclairRom ? [[caps, symbol], stroke] : [stroke]);
  }
  for (const [name, key] of Object.entries(EDITING)) bindings.set(KEY_CHARACTERS[name], [[caps, keys[key]]]);
}

/** Adds the keyboard, and returns the function that reads it: five bits, which are low for keys that are down. */
export function addKeyboard(root: Device, rom: Uint8Array): (port: number) => number {
  const ports = HALF_ROWS.map((names, row) => {
    const fields = names.map((name, bit) => {
      return {
        name,
        type: "KEYBOARD",
        mask: 1 << bit,
        defaultValue: 1 << bit,
        keys: [`KEYCODE_${keyName(name)}`],
      } as const;
    });
    return new InputPort(root, { tag: `LINE${row}`, fields });
  });
  const isSinclairRom = Buffer.from(rom).includes("1982 Sinclair");
  bindCharacters(
    ports.flatMap(({ fields }) => fields),
    { isSinclairRom },
  );
  return (port) => {
    let keys = 0x1f;
    for (let row = 0; row < ports.length; row++) if ((port & (0x100 << row)) === 0) keys &= ports[row].value;
    return keys;
  };
}
