// Mends and proves a spec in VS Code, as code-server serves it to Chromium on loopback.
// Usage: node vscode.mjs CHROMIUM WHITTLE VSIX SPEC PICTURES, in a folder that may be filled.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";

const PATIENCE = 5 * 60_000;
const [executablePath, whittle, vsix, spec, pictures] = process.argv.slice(2);
const workspace = dirname(spec);
const folders = ["--user-data-dir", resolve("data"), "--extensions-dir", resolve("extensions")];
// An empty gallery keeps it from looking for extensions on the network, and VSCODE_CLI from running a login shell.
const env = { ...process.env, EXTENSIONS_GALLERY: "{}", VSCODE_CLI: "1" };

function write(file, text, mode) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text, { mode });
}

function setUp() {
  const settings = {
    "chat.disableAIFeatures": true,
    "editor.minimap.enabled": false,
    "editor.quickSuggestions": { other: "off" },
    "files.autoSave": "off",
    "workbench.colorTheme": "Default Light Modern",
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "workbench.startupEditor": "none",
  };
  write("data/User/settings.json", JSON.stringify(settings));
  write("data/Machine/settings.json", JSON.stringify({ "whittle.path": whittle }));
  // The workspace is trusted, and still must not get its own command run.
  write(`${workspace}/.vscode/whittle`, `#!/bin/sh\ntouch "$0.ran"\n`, 0o755);
  const own = { "whittle.path": `${workspace}/.vscode/whittle`, "whittle.arguments": ["--solver=none"] };
  write(`${workspace}/.vscode/settings.json`, JSON.stringify(own));
  execFileSync("code-server", [...folders, "--install-extension", vsix], { env });
}

async function addressOf(server) {
  for await (const line of createInterface(server.stdout)) {
    const address = line.match(/listening on (http:\/\/127\.0\.0\.1:\d+)/);
    if (address) return address[1];
  }
  throw new Error("code-server did not start");
}

async function work(page) {
  const { keyboard } = page;
  const shows = async (what, selector, hasText, within = page) => {
    await within.locator(selector, { hasText }).first().waitFor();
    console.log(`VS Code shows ${what}`);
  };
  const picture = (name) => page.screenshot({ path: `${pictures}/vscode-${name}.png` });
  // A key that comes before its widget is ready is lost, so it is pressed until it has its effect.
  const press = async (key, selector, hasText) => {
    const effect = page.locator(selector, { hasText }).first();
    for (const end = Date.now() + PATIENCE; !(await effect.isVisible()); ) {
      assert(Date.now() < end, `${key} never led to ${selector} with ${hasText}`);
      await keyboard.press("Escape");
      await keyboard.press(key);
      await effect.waitFor({ timeout: 15_000 }).catch(() => {});
    }
    return effect;
  };
  const choose = async (title) => {
    const row = await press("Control+.", ".action-widget .monaco-list-row", title);
    while (!(await row.getAttribute("class")).includes("focused")) await keyboard.press("ArrowDown");
    await keyboard.press("Enter");
  };
  const pick = async (typed, hasText) => {
    await (await press("F1", ".quick-input-widget input")).fill(typed);
    await page.locator(".quick-input-list .monaco-list-row", { hasText }).first().click();
  };
  const run = (command) => pick(`>${command}`, command);
  const word = (text) => page.locator(".view-line span span", { hasText: new RegExp(`^\\s*${text}\\s*$`) }).first();

  // Signs are apart from their neighbours only by the grammar, as the server gives them no colour.
  await word("sort").waitFor();
  await word(":=").waitFor();
  await word("safety").click();
  await press("Control+b", ".monaco-workbench.nosidebar");
  await keyboard.press("Control+End");
  await keyboard.insertText("invariant permts >= 0");
  await page.locator(".squiggly-error").waitFor();
  await press("F8", ".marker-widget", "did you mean `permits`?");
  console.log("VS Code shows an error");
  await picture("error");
  await choose("Change to");
  await shows("the quick fix", ".view-line", /invariant\spermits\s>=/);
  await keyboard.press("Escape");
  await keyboard.press("Control+Shift+K");

  await keyboard.press("Control+s");
  await shows("the verdict unproved", ".statusbar-item", "unproved");
  await press("F8", ".marker-widget", /fails for.*release[^]*thread0/);
  console.log("VS Code shows a failed obligation");
  await sleep(1000);
  await picture("failure");

  await choose("Find the proof");
  await shows("the verdict safe", ".statusbar-item", /\bsafe\b/);
  await keyboard.press("Escape");
  await keyboard.press("Control+End");
  await shows("an inserted proof", ".view-line", /^(invariant|cutoff)\s/);
  await page.locator(".squiggly-error").waitFor({ state: "detached" });
  await picture("proof");

  await run("Whittle: Explore an Instance");
  await page.getByPlaceholder("node=3,value=2").fill("thread = 1");
  await keyboard.press("Enter");
  await shows("an explored instance", ".view-line", /thread=1/);
  await word("safety").click();

  await run("Whittle: Open the HTML Report");
  const report = page.frameLocator("iframe.webview").frameLocator("#active-frame");
  await shows("the report", "h1", "semaphore.pyv", report);
  await picture("report");
  await report.locator(".obligations summary").first().click();
  await report.locator("a[href$='.smt2']").first().click();
  await shows("a query that the report links to", ".tab.active", ".smt2");

  write("lock.ivy", "#lang ivy1.7\ntype node\nrelation holds(N:node)\nafter init { holds(N) := false }\ninvariant ~hols(N)\n");
  await pick(resolve("lock.ivy"), "lock.ivy");
  await page.locator(".squiggly-error").waitFor();
  await press("F8", ".marker-widget", "did you mean `holds`?");
  console.log("VS Code shows an error in Ivy");
  await picture("ivy");

  assert(!existsSync(`${workspace}/.vscode/whittle.ran`), "the workspace's command was run");
  assert.doesNotMatch(readFileSync(spec, "utf8"), /^(invariant|cutoff)/m, "the proof was saved unasked");
}

setUp();
const options = "--auth none --bind-addr 127.0.0.1:0 --disable-telemetry --disable-update-check --disable-workspace-trust";
const server = spawn("code-server", [...folders, ...options.split(" ")], {
  env,
  detached: true,
  stdio: ["ignore", "pipe", "ignore"],
});
let browser;
try {
  const address = await addressOf(server);
  server.stdout.resume();
  browser = await chromium.launch({
    executablePath,
    timeout: PATIENCE,
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const page = await browser.newPage({ viewport: { width: 1100, height: 760 } });
  page.setDefaultTimeout(PATIENCE);
  const open = JSON.stringify([["openFile", `vscode-remote://${new URL(address).host}${encodeURI(spec)}`]]);
  await page.goto(`${address}/?folder=${encodeURIComponent(workspace)}&payload=${encodeURIComponent(open)}`);
  await work(page).catch(async (failure) => {
    await page.screenshot({ path: `${pictures}/vscode-stuck.png` });
    throw failure;
  });
} finally {
  await browser?.close();
  process.kill(-server.pid);
  await once(server, "exit");
}
