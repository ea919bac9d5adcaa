import * as vscode from "vscode";
import { ClientCapabilities, FeatureState, StaticFeature } from "vscode-languageclient/node";

/** The parameters of the notification `whittle/verdict`. */
export interface Verdict {
  uri: string;
  version: number;
  text: string;
}

/** Shows a file's verdict in the status bar, for only as long as the text is the one that was verified. */
export class VerdictBar implements StaticFeature, vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("verdict", vscode.StatusBarAlignment.Left);
  private readonly verdicts = new Map<string, Verdict>();
  private readonly listeners = [
    vscode.window.onDidChangeActiveTextEditor(() => this.refresh()),
    vscode.workspace.onDidChangeTextDocument(() => this.refresh()),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => this.verdicts.delete(uri.toString())),
  ];

  receive(verdict: Verdict): void {
    this.verdicts.set(verdict.uri, verdict);
    this.refresh();
  }

  private refresh(): void {
    const document = vscode.window.activeTextEditor?.document;
    const verdict = document && this.verdicts.get(document.uri.toString());
    if (!verdict || verdict.version !== document.version) {
      this.item.hide();
      return;
    }
    this.item.text = `$(${/^(safe|holds)\b/.test(verdict.text) ? "pass" : "error"}) ${verdict.text}`;
    this.item.tooltip = "Open Whittle's report";
    this.item.command = "whittle.openReport";
    this.item.show();
  }

  fillClientCapabilities(capabilities: ClientCapabilities): void {
    capabilities.experimental = { ...capabilities.experimental, whittleVerdict: true };
  }

  initialize(): void {}

  getState(): FeatureState {
    return { kind: "static" };
  }

  clear(): void {
    this.verdicts.clear();
    this.refresh();
  }

  dispose(): void {
    vscode.Disposable.from(this.item, ...this.listeners).dispose();
  }
}
