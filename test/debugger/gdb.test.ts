import { expect, test } from "bun:test";
import { once } from "node:events";
import { connect } from "node:net";
import { frame, PacketReader } from "../../src/debugger/gdb/packets.ts";
import { Stub } from "../../src/debugger/gdb/stub.ts";
import { folderWithGame } from "../support/demo-cartridge.ts";
import { vblank } from "../support/executable.ts";
import { Random } from "../support/random.ts";
import { debugging } from "./harness.ts";
import { nesCartridge } from "./programs.ts";
import { startStub } from "./stub.ts";

function clientOf(port: number) {
  const socket = connect(port, "127.0.0.1");
  const [reader, replies] = [new PacketReader(), [] as string[]];
  socket.on("data", (bytes) => {
    for (const message of reader.read(bytes.toString("latin1")))
      if (message.kind === "packet") replies.push(message.payload);
  });
  async function next() {
    while (replies.length === 0) await once(socket, "data");
    return replies.shift();
  }
  const ask = (payload: string) => socket.write(frame(payload), "latin1") && next();
  return { socket, next, ask };
}

test("a client reads, writes, breaks, watches and runs both ways", async () => {
  await using stub = await startStub("game.nes", folderWithGame(nesCartridge()));
  const { socket, ask, next } = clientOf(stub.port);
  expect(await ask("qSupported:swbreak+")).toContain("ReverseContinue+");
  expect(await ask("qXfer:features:read:target.xml:0,fff")).toContain(
    '<reg name="pc" bitsize="16" type="code_ptr"/>\n<reg name="a"',
  );
  const dialogue = [
    ["?", "T05"],
    ["m8000,3", "a2ff9a"],
    ["s", "T05"],
    ["p0", "0280"],
    ["Z0,8018,1", "OK"],
    ["vCont;c", "T05swbreak:;"],
    ["P1=7d", "OK"],
    ["g", /^18807d00/],
    ["X400,2:}#", "OK"],
    ["m400,2", "7d23"],
    ["z0,8018,1", "OK"],
    ["Z2,300,1", "OK"],
    ["c", "T05watch:300;"],
    ["p0", "4580"],
    ["bc", "T05watch:300;"],
    ["bs", "T05"],
    ["p0", "4080"],
    ["bc", "T05replaylog:begin;"],
    ["z2,300,1", "OK"],
    ["p99", "E01"],
    ["M400,2:00", "E01"],
    ["qUnknown", ""],
    [`qRcmd,${Buffer.from("print pc").toHex()}`, `O${Buffer.from("8000\n").toHex()}`],
  ];
  for (const [request, reply] of dialogue) {
    expect([request, await ask(request)]).toEqual([
      request,
      reply instanceof RegExp ? expect.stringMatching(reply) : reply,
    ]);
  }
  expect(await next()).toBe("OK");
  socket.write(`${frame("c")}\x03`);
  expect(await next()).toBe("T02");
  socket.write(frame("k"));
  expect(await stub.process.exited).toBe(0);
  socket.destroy();
});

test("a stranger is turned away, a second client follows the first, and a taken port is an error", async () => {
  const cwd = folderWithGame(nesCartridge());
  await using stub = await startStub("game.nes", cwd);
  const stranger = clientOf(stub.port).socket;
  stranger.write(`POST / HTTP/1.1\r\n\r\n${frame("k")}`);
  await once(stranger, "close");
  for (let i = 0; i < 2; i++) {
    const { socket, ask } = clientOf(stub.port);
    expect([await ask("?"), await ask("D")]).toEqual(["T05", "OK"]);
    await once(socket, "close");
  }
  const { status, stderr } = vblank(["debug", "game.nes", "-debugger", "gdbstub", "-debugger_port", `${stub.port}`], {
    cwd,
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining(`cannot listen on port ${stub.port}: it is in use`)]);
});

test("packets survive being cut anywhere, and damaged ones do no harm", () =>
  debugging(async (_, host) => {
    const random = new Random(9);
    const replies: string[] = [];
    const stub = new Stub(host, { send: (reply) => replies.push(reply), close() {} });
    for (let i = 0; i < 1000; i++) {
      const sample = random.pick([
        "M400,2:0102",
        "X400,1:a",
        "Z2,300,1",
        "P1=7d",
        "m8000,10",
        "G0080000000360001",
        "p0",
      ]);
      const payload = Buffer.from(random.mutate(Buffer.from(sample))).toString("latin1");
      const [text, reader] = [frame(payload), new PacketReader()];
      const cut = random.below(text.length);
      expect([...reader.read(text.slice(0, cut)), ...reader.read(text.slice(cut))]).toEqual([
        { kind: "packet", payload },
      ]);
      if (!/^[kDcsCSb?]/.test(payload)) stub.receive(payload);
    }
    expect(replies.length).toBeGreaterThan(900);
  }));
