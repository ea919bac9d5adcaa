// Starts `whittle lsp`, which does all the work.

import { homedir } from "node:os";
import * as vscode from "vscode";
import { ExecuteCommandSignature, LanguageClient } from "vscode-languageclient/node";
import { showReport } from "./report";
import { Verdict, VerdictBar } from "./verdicts";

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const bar = new VerdictBar();
  const output = vscode.window.createOutputChannel("Whittle", { log: true });
  let starting = Promise.resolve();
  const restart = () => (starting = starting.then(deactivate).then(() => start(bar, output)));
  context.subscriptions.push(
    bar,
    output,
    vscode.commands.registerCommand("whittle.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("whittle") && restart()),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  const old = client;
  client = undefined;
  // One that is slow to shut down is ended, and its solvers with it.
  await old?.dispose().catch(() => undefined);
}

async function start(bar: VerdictBar, outputChannel: vscode.LogOutputChannel): Promise<void> {
  const settings = vscode.workspace.getConfiguration("whittle");
  const command = settings.get("path", "whittle").replace(/^~(?=\/)/, homedir);
  const next = new LanguageClient(
    "whittle",
    "Whittle",
    // In the workspace's folder, a relative path could lead to a stranger's program.
    { command, args: ["lsp", ...settings.get<string[]>("arguments", [])], options: { cwd: homedir() } },
    {
      documentSelector: ["pyv", "ivy"].flatMap((language) =>
        ["file", "untitled"].map((scheme) => ({ language, scheme })),
      ),
      outputChannel,
      middleware: {
        executeCommand,
        window: {
          showDocument: async ({ uri, external }) => {
            const file = vscode.Uri.parse(uri);
            await (external ? showReport(file) : vscode.window.showTextDocument(file, BESIDE));
            return { success: true };
          },
        },
      },
    },
  );
  next.registerFeature(bar);
  next.onNotification("whittle/verdict", (verdict: Verdict) => bar.receive(verdict));
  try {
    await next.start();
    client = next;
  } catch {
    void offerSettings(`Cannot start "${command} lsp". Install Whittle, or set whittle.path to its command.`);
  }
}

const BESIDE = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };

async function offerSettings(problem: string): Promise<void> {
  if (await vscode.window.showErrorMessage(problem, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "whittle.path");
  }
}

/** A command from the palette has no arguments, and means the file that is being edited. */
async function executeCommand(command: string, given: unknown[], next: ExecuteCommandSignature): Promise<unknown> {
  if (given.length > 0) {
    return next(command, given);
  }
  const uri = vscode.window.activeTextEditor?.document.uri.toString();
  if (command !== "whittle.explore") {
    return next(command, [uri]);
  }
  const sizes = await vscode.window.showInputBox({
    prompt: "The size of each sort; nothing for two elements each",
    placeHolder: "node=3,value=2",
  });
  return sizes === undefined ? undefined : next(command, sizes.trim() ? [uri, sizes.replace(/\s/g, "")] : [uri]);
}
