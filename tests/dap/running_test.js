// How `acolyte dap` runs long commands, and how it starts and ends.
"use strict";
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const { acolyte, file, launch, session, stopAfter, threadId, timeout, untilPrints, value } = require("./support");

const mainSource = { path: file("main.asm") };
const run = (client, command) => value(client, command, "repl");
const acolyteSays = (...args) => execFileSync(acolyte, args, { encoding: "utf8", timeout });

async function start(client, changes) {
  await client.launch({ ...launch, ...changes });
  await client.configurationDoneRequest();
}

session("a program that never returns runs at the machine's pace, and can be paused", async (client) => {
  await start(client);
  await untilPrints(client, "print pc == stay", /^1/);
  assert.equal((await stopAfter(client, "pause", "pause")).name, "stay");
  // Flat out, the command would give up after 100,000 frames before any request was answered.
  assert.equal(await value(client, "frame < 100000"), "1 (0x1)");
  const frame = await value(client, "frame");
  await client.continueRequest({ threadId });
  await untilPrints(client, `print frame > ${parseInt(frame) + 2}`, /^1/);
  assert.doesNotMatch(client.printed, /still running/);
});

session("launch commands wait at a breakpoint, and go on from there", async (client) => {
  await client.launch({ ...launch, commands: ["basic POKE 50000,7", "peek 50000", "until $38", "poke 50001 9", "until $38"] });
  await client.setFunctionBreakpointsRequest({ breakpoints: [{ name: "$38", hitCondition: "==3" }] });
  await stopAfter(client, "configurationDone", "breakpoint");
  assert.equal(await run(client, "peek 50000 2"), "00 00");
  await stopAfter(client, "stepBack", "step");
  await stopAfter(client, "continue", "step");
  assert.equal(await run(client, "peek 50000 2"), "07 09");
  assert.match(client.printed, /^07$/m);
});

session("stopAtUsr stops at the code that USR calls", async (client) => {
  await client.launch({ ...launch, stopAtUsr: true });
  assert.equal((await stopAfter(client, "configurationDone", "entry")).name, "start");
});

session("stopOnEntry stops after the commands, even if the last calls code", async (client) => {
  // The code is LD BC,7 and RET, so USR returns 7.
  const commands = ["basic CLEAR 39999", "poke 40000 1 7 0 $C9", "basic POKE 50000,USR 40000"];
  await client.launch({ ...launch, stopOnEntry: true, commands });
  await stopAfter(client, "configurationDone", "entry");
  assert.equal(await value(client, "[50000]"), "7 (0x7)");
});

for (const [failing, cause] of [["load-bin absent.bin 40000", /absent.bin: cannot open/], ["expect 0", /expected 0/]]) {
  session(`the failure of "${failing}" is shown, and stops the machine`, async (client) => {
    await client.launch({ ...launch, commands: ["frames 1", failing, "poke 50000 7"] });
    await stopAfter(client, "configurationDone", "exception");
    assert.ok(client.printed.includes(`${failing}: `));
    assert.match(client.printed, cause);
    assert.equal(await run(client, "frames 1"), "");
    assert.equal(await run(client, "peek 50000"), "00");
  });
}

session("a long console command leaves requests answered, and a pause cancels it", async (client) => {
  await client.launch({ ...launch, commands: "basic 1 GO TO 1", stopOnEntry: true });
  await stopAfter(client, "configurationDone", "entry");
  for (const command of ["frames 900000", "step 4000000000", "basic RUN", "key" + " a".repeat(9000)]) {
    const continued = client.waitForEvent("continued");
    const answer = run(client, command);
    await continued;
    await stopAfter(client, "pause", "pause");
    assert.equal(await answer, `interrupted: ${command}`);
  }
  assert.equal(await value(client, "in($FE) & 31"), "31 (0x1F)");
});

session("console lines are entered in order, and a key reaches the program that one has started", async (client) => {
  await start(client, { commands: [] });
  const lines = ["1 PRINT 1", "1 PRINT 2", '1 PRINT "waits"', '2 IF INKEY$<>"q" THEN GO TO 2', "RUN"];
  const answers = Promise.all(lines.map((line) => run(client, `basic ${line}`)));
  await untilPrints(client, "screen", /^waits/);
  await run(client, "key q");
  await answers;
  await assert.rejects(run(client, "until-text absent 2"), /was not on the screen after 2 frames/);
});

session("noDebug passes breakpoints and the entry", async (client) => {
  await client.launch({ ...launch, noDebug: true, stopOnEntry: true, commands: ["break again", ...launch.commands] });
  const set = await client.setBreakpointsRequest({ source: mainSource, breakpoints: [{ line: 4 }] });
  assert.equal(set.body.breakpoints[0].verified, false);
  await client.setExceptionBreakpointsRequest({ filters: ["error"] });
  let stops = 0;
  client.on("stopped", () => ++stops);
  await client.configurationDoneRequest();
  await untilPrints(client, "print pc == stay", /^1/);
  assert.equal(stops, 0);
});

session("with noDebug a failed launch command ends the session", async (client) => {
  await Promise.all([client.waitForEvent("terminated"), start(client, { noDebug: true, commands: "expect 0" })]);
  assert.match(client.printed, /expect 0: expected 0/);
});

session("--record writes a recording that replays", async (client) => {
  await start(client, { args: [...launch.args, "--record", "run.rec", "--pack"] });
  await untilPrints(client, "print pc == stay", /^1/);
  await client.stop();
  assert.match(acolyteSays("replay", file("run.rec")), /run\.rec/);
  assert.equal(acolyteSays("exec", file("run.rec"), "-c", "break 40013", "-c", "continue 5000", "-c", "print pc"), "40013 $9C4D\n");
});

for (const signal of ["SIGTERM", "SIGINT"]) {
  session(`${signal} in the middle of a SAVE ends the adapter with the file on the disk`, async (client) => {
    fs.writeFileSync(file("saved.mgt"), Buffer.alloc(819200));
    const args = [...launch.args, "--write", "--no-versions"];
    await client.launch({ ...launch, program: "saved.mgt", args, commands: 'basic SAVE d1"kept" CODE 0,9000' });
    await client.setFunctionBreakpointsRequest({ breakpoints: [{ name: "command write-sector" }] });
    await stopAfter(client, "configurationDone", "breakpoint");
    const adapter = client._adapterProcess;
    const ending = Promise.all([once(adapter, "exit"), client.waitForEvent("terminated")]);
    adapter.kill(signal);
    assert.deepEqual((await ending)[0], [0, null]);
    assert.match(acolyteSays("disk", "ls", file("saved.mgt")), /kept.*9000/);
  });
}
