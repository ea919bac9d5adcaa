import { readFile } from "node:fs/promises";
import * as vscode from "vscode";

// A webview follows no link to a file, so these are passed to the extension. The script stands before
// the page's content security policy, which admits only the page's own.
const LINKS = `<script>
  const editor = acquireVsCodeApi();
  document.addEventListener("click", ({ target }) => {
    const link = target.closest("a");
    link?.addEventListener("click", (event) => {
      event.stopPropagation();
      event.preventDefault();
      const href = link.getAttribute("href");
      if (!href.startsWith("#")) editor.postMessage(decodeURIComponent(href));
    }, { once: true });
  }, true);
</script>`;

/** Shows the report in a tab. A browser could not reach it when the server runs under WSL or SSH. */
export async function showReport(page: vscode.Uri): Promise<void> {
  const html = await readFile(page.fsPath, "utf8");
  const { webview } = vscode.window.createWebviewPanel("whittle.report", "Whittle Report", vscode.ViewColumn.Beside, {
    enableScripts: true,
    localResourceRoots: [],
  });
  webview.html = html.replace("<head>", `<head>${LINKS}`);
  webview.onDidReceiveMessage((file: string) => vscode.window.showTextDocument(vscode.Uri.joinPath(page, "..", file)));
}
