// Connects VS Code's debugger to `acolyte dap`, which does all the work.
import { execFile } from "node:child_process";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";

const debugType = "acolyte";

export function activate(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.debug.registerDebugConfigurationProvider(debugType, { resolveDebugConfiguration }),
    vscode.debug.registerDebugAdapterDescriptorFactory(debugType, { createDebugAdapterDescriptor }),
  );
}

/** Makes relative paths start from the workspace folder, and checks the program before a task needs it. */
async function resolveDebugConfiguration(
  folder: vscode.WorkspaceFolder | undefined,
  configuration: vscode.DebugConfiguration,
): Promise<vscode.DebugConfiguration | null> {
  // The configuration is empty if there is no launch.json, and null makes VS Code create one.
  if (!configuration.type) {
    return null;
  }
  await checkProgram(programFor(folder));
  return { cwd: folder?.uri.fsPath, ...configuration };
}

function createDebugAdapterDescriptor({ workspaceFolder }: vscode.DebugSession): vscode.DebugAdapterExecutable {
  return new vscode.DebugAdapterExecutable(programFor(workspaceFolder), ["dap"], { cwd: workspaceFolder?.uri.fsPath });
}

function programFor(folder: vscode.WorkspaceFolder | undefined): string {
  const setting = vscode.workspace.getConfiguration("acolyte", folder?.uri).get<string>("path") || "acolyte";
  const isOnlyAName = path.basename(setting) === setting;
  return isOnlyAName || !folder ? setting : path.resolve(folder.uri.fsPath, setting);
}

/** VS Code's own message for a program that does not start would not say which setting to change. */
async function checkProgram(program: string): Promise<void> {
  let problem: string;
  try {
    const { stdout } = await promisify(execFile)(program, ["--version"], { timeout: 30_000 });
    if (stdout.startsWith("Acolyte ")) {
      return;
    }
    problem = "it is some other program";
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    problem = code === "ENOENT" ? "it was not found" : message.trim();
  }
  throw new Error(`Cannot run "${program}": ${problem}. Set acolyte.path in the settings to the acolyte program.`);
}
