// Drives the Chromium that is installed on this machine: $CHROMIUM, or the first on the PATH.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import path from "node:path";
import { after, afterEach, beforeEach } from "node:test";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";
import { type RunningNode, startNode } from "../examples/node.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** A name of the loopback that the browser does not count as a secure context. */
export const PLAIN_HOST = "devnet.test";

const LOOPBACK = ["127.0.0.1", "localhost", PLAIN_HOST];

export const MARKUP = "<img src=x onerror=alert(1)>";

/** The running test's tab. */
export let page: Page;

export const card = (name: string) => page.getByRole("region", { name, exact: true });
export const follow = (name: string | RegExp) => page.getByRole("link", { name, exact: true }).first().click();
export const shows = (part: Locator, text: string | RegExp) => part.getByText(text).first().waitFor();
export const press = (name: string, part: Locator | Page = page) =>
  part.getByRole("button", { name, exact: true }).click();

/**
 * Starts a strict node and a browser for a test file. Each test gets a new tab and the chain at
 * genesis, and fails if its page throws, opens an alert, breaks its policy or tries to leave the loopback.
 */
export async function browseNode(): Promise<RunningNode> {
  const [node, browser] = await Promise.all([
    startNode(["--port", "0", "--strict", "--allow-host", PLAIN_HOST]),
    launchBrowser(),
  ]);
  let incidents: string[];
  beforeEach(async () => {
    await node.rpc("dev_setMining", ["instant"]);
    await node.rpc("dev_reset");
    incidents = [];
    page = await openTab(browser, incidents);
  });
  afterEach(async () => {
    await page.context().close();
    assert.deepEqual(incidents, []);
  });
  after(() => Promise.all([browser.close(), node.stop()]));
  return node;
}

/** No name but the loopback's resolves, for the browser's own requests either. */
export function launchBrowser(): Promise<Browser> {
  const folders = process.env.PATH?.split(path.delimiter) ?? [];
  const candidates = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? candidates.find((file) => existsSync(file));
  if (!executablePath) throw new Error("There is no Chromium on the PATH. Install it, or set CHROMIUM.");
  const hosts = `MAP ${PLAIN_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost`;
  const args = ["--disable-gpu", "--disable-quic", "--no-proxy-server", `--host-resolver-rules=${hosts}`];
  return chromium.launch({ executablePath, args });
}

export async function openTab(browser: Browser, incidents: string[]): Promise<Page> {
  const context = await browser.newContext();
  const isOutside = (url: URL) => !LOOPBACK.includes(url.hostname);
  await context.route(isOutside, (route) => {
    incidents.push(`request: ${route.request().url()}`);
    return route.abort();
  });
  await context.routeWebSocket(isOutside, (socket) => {
    incidents.push(`socket: ${socket.url()}`);
    return socket.close();
  });
  // tsx wraps named functions in this helper, also those that are sent to the page.
  await context.addInitScript("globalThis.__name = (named) => named");
  const tab = await context.newPage();
  tab.on("dialog", (dialog) => {
    incidents.push(`dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
  tab.on("pageerror", (error) => incidents.push(error.message));
  tab.on("console", (message) => /Content Security Policy/i.test(message.text()) && incidents.push(message.text()));
  return tab;
}
