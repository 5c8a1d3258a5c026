/** `-debugger gdbstub`: serves one GDB at a time, on the loopback interface alone. */
import { createServer, type Socket } from "node:net";
import { UserError } from "../../common/errors.ts";
import { causeOf, errorCode } from "../../host/file-errors.ts";
import { notice } from "../../host/report.ts";
import type { Debugger } from "../debugger.ts";
import { echo } from "../headless.ts";
import { frame, type Message, PacketReader } from "./packets.ts";
import { Stub } from "./stub.ts";

const LOOPBACK = "127.0.0.1";
/** A web page can send to a local port, but its request cannot begin as GDB's do. */
const OPENINGS = "+-$\x03";

/** Serves a client, and gives the function that says goodbye to it. */
function serve(socket: Socket, { host, closed }: { host: Debugger; closed(): void }): (status: number) => void {
  const reader = new PacketReader();
  let stub: Stub | undefined;
  let acknowledging = true;
  let last = "";
  let connected = true;
  const write = (text: string): void => void socket.write(text, "latin1");
  const send = (payload: string): void => {
    last = frame(payload);
    write(last);
  };

  /** Frees the stub for the next client at once, without waiting for this one to hang up. */
  function close(): void {
    if (!connected) return;
    connected = false;
    socket.end();
    stub?.close();
    closed();
  }

  function receive(message: Message, from: Stub): void {
    if (message.kind === "overflow") close();
    else if (message.kind === "interrupt") from.interrupt();
    else if (message.kind === "resend") write(last);
    else if (acknowledging) write(message.kind === "packet" ? "+" : "-");
    if (message.kind !== "packet") return;
    if (message.payload === "QStartNoAckMode") acknowledging = false;
    from.receive(message.payload);
  }

  socket.setNoDelay(true);
  socket.on("data", (bytes) => {
    const text = bytes.toString("latin1");
    if (connected && OPENINGS.includes(text[0])) stub ??= new Stub(host, { send, close });
    if (!stub) close();
    for (const message of reader.read(connected ? text : "")) if (stub && connected) receive(message, stub);
  });
  socket.on("error", close);
  socket.on("end", close);
  socket.on("close", close);
  return (status) => {
    stub?.exited(status);
    close();
  };
}

/** Listens, with the machine stopped until a client sets it going. */
export async function open(host: Debugger): Promise<void> {
  const { session } = host;
  const port = session.options.number("debugger_port");
  let dismiss: ((status: number) => void) | undefined;
  const closed = (): void => {
    dismiss = undefined;
  };
  const server = createServer((socket) => {
    if (dismiss) socket.destroy();
    else dismiss = serve(socket, { host, closed });
  });
  await new Promise<void>((resolve, reject) => {
    server.once("error", (error) => {
      const cause = errorCode(error) === "EADDRINUSE" ? "it is in use" : causeOf(error);
      reject(new UserError(`cannot listen on port ${port}: ${cause}`));
    });
    server.listen({ host: LOOPBACK, port }, resolve);
  });
  session.onExit(() => {
    dismiss?.(session.status ?? 0);
    server.close();
  });
  echo(host);
  const address = server.address();
  notice(`gdbstub: listening on port ${typeof address === "object" ? address?.port : port} of ${LOOPBACK}`);
}
