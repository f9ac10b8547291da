// Drives `acolyte dap` as an editor does, to set breakpoints, step and look at the machine.
"use strict";
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { test } = require("node:test");
const { acolyte, file, launch, session, stopAfter, testData, threadId, timeout, untilPrints, value } = require("./support");

session("a source breakpoint, steps both ways, and registers", async (client) => {
  const source = { path: file("main.asm") };
  await client.hitBreakpoint(launch, { ...source, line: 3 }, { ...source, line: 4 }, { ...source, line: 4, verified: true });
  assert.equal((await stopAfter(client, "stepIn", "step")).name, "routine");
  const frames = (await client.stackTraceRequest({ threadId })).body.stackFrames;
  assert.deepEqual(frames.slice(0, 2).map((frame) => frame.line), [10, 4]);
  assert.equal((await stopAfter(client, "stepOut", "step")).line, 5);
  assert.equal((await stopAfter(client, "stepBack", "step")).line, 11);
  assert.equal((await stopAfter(client, "continue", "breakpoint")).line, 4);
  assert.equal(await value(client, "b"), "2 (0x2)");
  assert.equal((await stopAfter(client, "next", "step")).line, 5);
  await stopAfter(client, "reverseContinue", "breakpoint");
  await stopAfter(client, "reverseContinue", "breakpoint");
  assert.equal(await value(client, "b"), "3 (0x3)");

  const { variablesReference } = (await client.scopesRequest({ frameId: 0 })).body.scopes[0];
  await client.setVariableRequest({ variablesReference, name: "hl", value: "ufia + 5" });
  const { variables } = (await client.variablesRequest({ variablesReference })).body;
  assert.equal(variables.find(({ name }) => name === "hl").memoryReference, "0x9C56");
});

session("instruction breakpoints, memory and disassembly", async (client) => {
  await client.launch(launch);
  const set = await client.send("setInstructionBreakpoints", {
    breakpoints: [{ instructionReference: "0x9C4E", offset: 1, condition: "b < 3", hitCondition: "2" },
                  { instructionReference: "0x9C40", condition: "b <" }],
  });
  assert.deepEqual(set.body.breakpoints.map(({ verified }) => verified), [true, false]);
  await stopAfter(client, "configurationDone", "breakpoint");
  assert.equal(await value(client, "pc == routine && b == 1"), "1 (0x1)");

  await client.send("writeMemory", { memoryReference: "ufia", offset: 5, data: Buffer.from("AB").toString("base64") });
  const memory = await client.send("readMemory", { memoryReference: "0x9C56", count: 7 });
  assert.equal(Buffer.from(memory.body.data, "base64").toString(), "ABsent ");
  assert.equal((await client.send("readMemory", { memoryReference: "0xFFFE", count: 5 })).body.unreadableBytes, 3);

  const listing = await client.send("disassemble", { memoryReference: "0x9C47", instructionOffset: -2, instructionCount: 5 });
  assert.deepEqual(listing.body.instructions.map(({ instruction }) => instruction),
                   ["CALL routine", "DJNZ again", "LD IX,ufia", "RST 8 ; HGFLE", "JR stay"]);
  assert.equal(await value(client, "peek start 2", "repl"), "06 03");
  await assert.rejects(value(client, "1 +* 2"), /at "\* 2"/);
});

session("into Acolyte DOS's source, and on to its error", async (client) => {
  await client.launch(launch);
  await client.setFunctionBreakpointsRequest({ breakpoints: [{ name: "code HGFLE" }] });
  assert.equal((await stopAfter(client, "configurationDone", "breakpoint")).line, 7);
  await value(client, "set iff1 0", "repl");
  await client.threadsRequest();
  const entry = await stopAfter(client, "stepIn", "step");
  const lines = (await client.sourceRequest({ sourceReference: entry.source.sourceReference })).body.content.split("\n");
  assert.match(lines[entry.line - 1], /^rst_08:/);

  const line = lines.findIndex((text) => text.startsWith("rst_20:")) + 1;
  await client.setBreakpointsRequest({ source: entry.source, breakpoints: [{ line }] });
  assert.equal((await stopAfter(client, "continue", "breakpoint")).instructionPointerReference, "0x0020");
  // The error unwinds to the code's dispatcher, and that returns to the caller.
  assert.equal((await stopAfter(client, "stepOut", "step")).source.name, "codes.asm");
  assert.equal((await stopAfter(client, "stepOut", "step")).line, 9);
  const calls = (await client.scopesRequest({ frameId: 0 })).body.scopes[2];
  assert.match((await client.variablesRequest(calls)).body.variables[0].value, /"absent".*error 26, File NOT FOUND/);

  await client.continueRequest({ threadId });
  assert.equal((await stopAfter(client, "pause", "pause")).name, "stay");
});

for (const [hitCondition, stops] of [[">1", [2, 1]], [">= 3", [1]], ["==2", [2]], ["% 2", [2]], ["2", [2, 1]]]) {
  session(`the hit condition ${hitCondition}`, async (client) => {
    await client.launch(launch);
    const request = { source: { path: file("main.asm") }, breakpoints: [{ line: 4, hitCondition }, { line: 6 }] };
    await client.setBreakpointsRequest(request);
    const seen = [];
    for (let next = "configurationDone"; (await stopAfter(client, next, "breakpoint")).line === 4; next = "continue") {
      seen.push(parseInt(await value(client, "b")));
      // An editor sends all of a file's breakpoints again whenever one changes.
      await client.setBreakpointsRequest(request);
    }
    assert.deepEqual(seen, stops);
  });
}

session("a breakpoint that cannot work says why, and an error in a condition is told once", async (client) => {
  await client.launch(launch);
  const set = async (name, breakpoints) =>
    (await client.setBreakpointsRequest({ source: { path: file(name) }, breakpoints })).body.breakpoints;
  assert.match((await set("other.asm", [{ line: 1 }]))[0].message, /no SLD file .* has code from this file/);
  const answers = await set("main.asm", [{ line: 99 }, { line: 4, hitCondition: "=>2" }, { line: 4, condition: "1/(b==1)" }]);
  assert.match(answers[0].message, /no code at or after this line/);
  assert.match(answers[1].message, /a count of hits is written as/);
  await stopAfter(client, "configurationDone", "breakpoint");
  assert.equal(await value(client, "b"), "1 (0x1)");
  assert.equal(client.printed.match(/division by zero/g).length, 1);
});

session("one stop each in a macro, at a snapshot's start and on a line of three instructions", async (client, context) => {
  const faults = testData(context, "faults");
  if (!faults) return;
  await client.launch({ cwd: faults, program: "m.sna.gz", symbols: "m.sld" });
  const breakpoints = [{ line: 3 }, { line: 7 }, { line: 8 }, { line: 10 }];
  const set = await client.setBreakpointsRequest({ source: { path: path.resolve(faults, "m.asm") }, breakpoints });
  assert.deepEqual(set.body.breakpoints.map(({ line }) => line), [3, 7, 8, 10]);
  assert.equal((await stopAfter(client, "configurationDone", "breakpoint")).line, 7);
  assert.equal((await stopAfter(client, "continue", "breakpoint")).line, 8);
  await stopAfter(client, "continue", "breakpoint");
  const frames = (await client.stackTraceRequest({ threadId })).body.stackFrames;
  assert.deepEqual(frames.slice(0, 2).map(({ line }) => line), [3, 9]);
  assert.equal((await stopAfter(client, "continue", "breakpoint")).line, 10);
  assert.equal((await stopAfter(client, "stepBack", "step")).line, 9);
});

session("a breakpoint stops a program that a command has jumped to", async (client) => {
  await client.launch({ ...launch, commands: ["basic CLEAR 39999", "load-bin main.bin 40000", "set iff1 0", "set pc start"] });
  await client.setBreakpointsRequest({ source: { path: file("main.asm") }, breakpoints: [{ line: 2 }] });
  assert.equal((await stopAfter(client, "configurationDone", "breakpoint")).line, 2);
  await client.continueRequest({ threadId });
  await untilPrints(client, "print pc == stay", /^1/);
});

session("a bad launch is refused with its cause", async (client) => {
  await client.initializeRequest();
  await assert.rejects(client.stackTraceRequest({ threadId }), /no machine/);
  await assert.rejects(client.launchRequest({ program: file("absent.mgt") }), /absent.mgt: cannot open/);
  await assert.rejects(client.launchRequest({ args: ["--model", "zx81"] }), /--model is one of/);
  await assert.rejects(client.launchRequest({ symbols: 5 }), /type must be/);
  await assert.rejects(client.launchRequest({ cwd: file("absent") }), /absent: cannot work in this folder/);
  await assert.rejects(client.launchRequest({ commands: "frobnicate" }), /unknown command/);
  await assert.rejects(client.launchRequest({ ...launch, symbols: "absent.sld" }), /absent.sld: cannot open/);
  await client.launchRequest(launch);
});

test("input that is not the protocol gives one line and status 2", () => {
  const input = "Content-Length: 3\r\n\r\n{{{";
  const { status, stderr } = spawnSync(acolyte, ["dap"], { input, encoding: "utf8", timeout, killSignal: "SIGKILL" });
  assert.equal(status, 2);
  assert.equal(stderr, "acolyte: standard input: a message is not a JSON request\n");
});
