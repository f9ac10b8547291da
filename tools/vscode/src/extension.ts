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

/** Makes relative paths start from the workspace folder. */
function resolveDebugConfiguration(
  folder: vscode.WorkspaceFolder | undefined,
  configuration: vscode.DebugConfiguration,
): vscode.DebugConfiguration | null {
  // The configuration is empty if there is no launch.json, and null makes VS Code create one.
  if (!configuration.type) {
    return null;
  }
  return { cwd: folder?.uri.fsPath, ...configuration };
}

async function createDebugAdapterDescriptor(
  session: vscode.DebugSession,
): Promise<vscode.DebugAdapterExecutable> {
  const folder = session.workspaceFolder?.uri;
  const setting = vscode.workspace.getConfiguration("acolyte", folder).get("path", "acolyte");
  const isOnlyAName = path.basename(setting) === setting;
  const program = isOnlyAName || !folder ? setting : path.resolve(folder.fsPath, setting);
  await checkProgram(program);
  return new vscode.DebugAdapterExecutable(program, ["dap"], folder && { cwd: folder.fsPath });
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
