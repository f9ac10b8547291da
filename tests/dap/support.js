// What the tests of the debug adapter share: a folder, a program to debug, and an editor's client.
// Each test file is run as: node FILE ACOLYTE PASMO
"use strict";
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { DebugClient } = require("@vscode/debugadapter-testsupport");

const [acolyte, pasmo] = process.argv.slice(2);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "acolyte-dap-"));
process.on("exit", () => fs.rmSync(folder, { recursive: true }));
const file = (name) => path.join(folder, name);
const threadId = 1;
// No wait is longer than this many milliseconds, which only a test that fails comes near.
const timeout = 100000;

// Each line with its address, which is what sjasmplus writes to an SLD file.
const program = [
  [null, "        org 40000"],
  [40000, "start:  ld b,3"],
  [null, "; three times"],
  [40002, "again:  call routine"],
  [40005, "        djnz again"],
  [40007, "        ld ix,ufia"],
  [40011, "        rst 8"],
  [40012, "        db 3Bh"],
  [40013, "stay:   jr stay"],
  [40015, "routine: inc c"],
  [40016, "        ret"],
  [null, 'ufia:   db 1,0,0,"d",4,"absent    ",0,0,0,0,0,0,0,0,0'],
];
fs.writeFileSync(file("main.asm"), program.map(([, text]) => text).join("\n"));
fs.writeFileSync(file("main.sld"), "|SLD.data.version|1\n" +
  program.map(([address], i) => (address ? `main.asm|${i + 1}||0|2|${address}|T|\n` : "")).join(""));
fs.writeFileSync(file("blank.mgt"), Buffer.alloc(819200));
execFileSync(pasmo, [file("main.asm"), file("main.bin"), file("main.sym")], { timeout });

const launch = {
  cwd: folder,
  program: "blank.mgt",
  args: ["--model", "48k", "--interface", "plusd", "--basic", "free"],
  symbols: ["main.sld", "main.sym"],
  commands: ["basic CLEAR 39999", "load-bin main.bin 40000", "basic RANDOMIZE USR 40000"],
};

/** Defines a test whose `body` is given a client that is connected to an adapter of its own.
 * `client.printed` collects the output events. */
function session(name, body) {
  test(name, { timeout }, async (context) => {
    const client = new DebugClient(acolyte, "dap", "acolyte");
    client.defaultTimeout = timeout;
    // The client waits for ever for a response, and an adapter that hangs would keep Node running.
    context.signal.addEventListener("abort", () => client._adapterProcess?.kill("SIGKILL"));
    client.printed = "";
    client.on("output", ({ body }) => (client.printed += body.output));
    await client.start();
    try {
      await body(client, context);
    } finally {
      // An adapter that has ended cannot answer a disconnect request.
      const adapter = client._adapterProcess;
      if (adapter && adapter.exitCode === null && adapter.signalCode === null) await client.stop();
    }
  });
}

/** Sends a request, and gives the top frame once the machine has stopped for `reason`. */
async function stopAfter(client, request, reason) {
  const [event] = await Promise.all([client.waitForEvent("stopped"), client.send(request, { threadId })]);
  assert.equal(event.body.reason, reason);
  return (await client.stackTraceRequest({ threadId })).body.stackFrames[0];
}

async function value(client, expression, context = "watch") {
  return (await client.evaluateRequest({ expression, context })).body.result;
}

/** Waits until a console command prints something that matches. */
async function untilPrints(client, command, pattern) {
  while (!pattern.test(await value(client, command, "repl"))) await new Promise((wake) => setTimeout(wake, 10));
}

/** Returns a folder of the outside test data. Without the data it skips the test and returns nothing, except in CI. */
function testData(context, name) {
  const data = path.resolve(process.env.ACOLYTE_TEST_DATA ?? path.join(__dirname, "../../../shared/data"));
  if (fs.existsSync(data) || process.env.CI === "true") return path.join(data, name);
  context.skip(`no test data in ${data}; set ACOLYTE_TEST_DATA`);
}

module.exports = { acolyte, pasmo, file, testData, launch, session, stopAfter, threadId, timeout, untilPrints, value };
