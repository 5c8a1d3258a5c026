/** The framing of GDB's remote protocol: `$payload#checksum`. Text here has one byte to a character. */

/** The longest payload, which GDB is told of. */
export const PACKET_SIZE = 0x4000;
const INTERRUPT = "\x03";
const ESCAPE_FLIP = 0x20;

/** What a client sent. `overflow` is a packet that will not end. */
export type Message = { kind: "packet"; payload: string } | { kind: "interrupt" | "corrupt" | "resend" | "overflow" };

const flipped = (letter: string): string => String.fromCharCode(letter.charCodeAt(0) ^ ESCAPE_FLIP);

function checksum(body: string): string {
  const sum = Buffer.from(body, "latin1").reduce((total, byte) => total + byte, 0);
  return (sum & 0xff).toString(16).padStart(2, "0");
}

/** Makes a packet of a payload. */
export function frame(payload: string): string {
  const body = payload.replace(/[$#}*]/g, (letter) => `}${flipped(letter)}`);
  return `$${body}#${checksum(body)}`;
}

/** Finds the messages in a stream that arrives in any pieces. */
export class PacketReader {
  private pending = "";

  *read(text: string): Generator<Message> {
    this.pending += text;
    while (this.pending !== "") {
      const [first] = this.pending;
      const end = first === "$" ? this.pending.indexOf("#") + 3 : 1;
      if (first === "$" && (end < 3 || end > this.pending.length)) {
        if (this.pending.length > 2 * PACKET_SIZE) yield { kind: "overflow" };
        return;
      }
      const [body, sum] = [this.pending.slice(1, end - 3), this.pending.slice(end - 2, end)];
      this.pending = this.pending.slice(end);
      if (first === INTERRUPT) yield { kind: "interrupt" };
      else if (first === "-") yield { kind: "resend" };
      else if (first !== "$") continue;
      else if (checksum(body) !== sum.toLowerCase()) yield { kind: "corrupt" };
      else yield { kind: "packet", payload: body.replace(/\}(.)/gs, (_, letter) => flipped(letter)) };
    }
  }
}
