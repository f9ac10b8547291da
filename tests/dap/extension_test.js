// Packages the VS Code extension, and runs the example project's own launch.json through its code.
"use strict";
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const Module = require("node:module");
const path = require("node:path");
const { test } = require("node:test");
const { acolyte, pasmo, file, session, stopAfter, testData, threadId, timeout } = require("./support");

if (parseInt(process.versions.node) < 20) {
  console.log("packaging the extension needs Node.js 20 or later");
  process.exit(77);
}

const project = path.join(__dirname, "../..");
const example = file("example");
const inExample = (name) => path.join(example, name);
const readJson = (name) => JSON.parse(fs.readFileSync(name, "utf8"));

execFileSync(path.join(project, "tools/vscode/package"), [file("acolyte.vsix")]);
execFileSync("cmake", ["-E", "tar", "xf", "acolyte.vsix"], { cwd: file("."), timeout });
const manifest = readJson(file("extension/package.json"));
const [contribution] = manifest.contributes.debuggers;

/** Activates the packaged code with the little of VS Code that it uses, and returns what it registers. */
function activateExtension(settings) {
  const registered = {};
  const register = (type, functions) => Object.assign(registered, type === contribution.type && functions);
  const vscode = {
    debug: { registerDebugConfigurationProvider: register, registerDebugAdapterDescriptorFactory: register },
    workspace: { getConfiguration: (section) => ({ get: (key) => settings[`${section}.${key}`] }) },
    DebugAdapterExecutable: function (command, args) { Object.assign(this, { command, args }); },
  };
  const exports = {};
  const load = (name) => (Module.isBuiltin(name) ? require(name) : { vscode }[name]);
  new Function("exports", "require", fs.readFileSync(file(`extension/${manifest.main}`), "utf8"))(exports, load);
  exports.activate({ subscriptions: [] });
  return registered;
}

/** Builds the example as its script does. Debian has no sjasmplus, so pasmo assembles it, with a label
 * on each line from which the SLD file is made. Returns the lines of the source. */
function buildExample() {
  fs.cpSync(path.join(project, "examples/command-codes"), example, { recursive: true });
  execFileSync(acolyte, ["disk", "new", "--force", "--no-versions", inExample("work.mgt")], { timeout });

  const lines = fs.readFileSync(inExample("main.asm"), "utf8").split("\n");
  const origin = lines.findIndex((line) => /^\s+org /.test(line));
  const labelled = lines.map((line, i) => (i > origin && /^(\w+:)?\s+\w/.test(line) ? `line_${i + 1}:\n${line}` : line));
  fs.writeFileSync(file("labelled.asm"), labelled.filter((line) => !/^\s+DEVICE /.test(line)).join("\n"));
  execFileSync(pasmo, [file("labelled.asm"), inExample("main.bin"), file("labelled.sym")], { timeout });
  const records = [...fs.readFileSync(file("labelled.sym"), "utf8").matchAll(/^line_(\d+)\s+EQU (\w+)H/gm)];
  fs.writeFileSync(inExample("main.sld"), "|SLD.data.version|1\n" +
    records.map(([, line, address]) => `main.asm|${line}||0|0|${parseInt(address, 16)}|T|\n`).join(""));
  return lines;
}

const sourceLines = buildExample();
const workspaceFolder = { uri: { fsPath: example } };
const [configuration] = readJson(inExample(".vscode/launch.json")).configurations;
const resolveWith = (program) =>
  activateExtension({ "acolyte.path": program }).resolveDebugConfiguration(workspaceFolder, configuration);

/** Runs the example from a breakpoint in it to its end, with more command-line options. */
async function debugExample(client, args) {
  const resolved = await resolveWith(acolyte);
  await client.launch({ ...resolved, args: [...resolved.args, ...args] });
  const line = sourceLines.findIndex((text) => text.includes("dos HGFLE")) + 1;
  await client.setBreakpointsRequest({ source: { path: inExample("main.asm") }, breakpoints: [{ line }] });
  assert.equal((await stopAfter(client, "configurationDone", "breakpoint")).line, line);
  assert.equal((await stopAfter(client, "next", "step")).line, line + 1);
  // The last of the launch commands prints the screen.
  await Promise.all([client.waitForEvent("output"), client.continueRequest({ threadId })]);
  assert.match(client.printed, /^Hello from the disk *\n0 /m);
}

session("the example runs on the free ROMs", (client) => debugExample(client, []));

session("the example runs above C000 from the editor of Sinclair's 128K", async (client, context) => {
  const roms = testData(context, "roms");
  if (!roms) return;
  await debugExample(client, ["--roms", roms, "--basic", "original", "--dos", "free"]);
});

test("the setting says which program is the adapter", async () => {
  const extension = activateExtension({ "acolyte.path": path.relative(example, acolyte) });
  const adapter = extension.createDebugAdapterDescriptor({ workspaceFolder });
  assert.deepEqual({ ...adapter }, { command: path.resolve(acolyte), args: ["dap"] });
  await assert.rejects(resolveWith("./absent"), /absent": it was not found\. Set acolyte\.path/);
  await assert.rejects(resolveWith(process.execPath), /it is some other program/);
});

test("the manifest declares the options of its templates and of the example", () => {
  const known = ["type", "request", "name", "preLaunchTask", "internalConsoleOptions",
                 ...Object.keys(contribution.configurationAttributes.launch.properties)];
  const snippets = contribution.configurationSnippets.map(({ body }) => body);
  for (const options of [configuration, ...contribution.initialConfigurations, ...snippets]) {
    assert.equal(options.type, contribution.type);
    assert.deepEqual(Object.keys(options).filter((key) => !known.includes(key)), []);
  }
});
