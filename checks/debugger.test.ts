// `treadmill move debug`, driven by the client that VS Code's own debug adapters are tested with.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test, type TestContext } from "node:test";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { startNode } from "../examples/node.js";

const ROOT = path.join(import.meta.dirname, "..");
const TREADMILL = process.env.TREADMILL ?? path.join(ROOT, "treadmill");
const PACKAGE = path.join(ROOT, "examples", "lending");
const LEDGER = path.join(PACKAGE, "sources", "ledger.move");
const TESTS = path.join(PACKAGE, "tests", "unit_tests.move");
const THREAD = { threadId: 1 };

/** The line of a file on which some text first stands. */
function at(file: string, text: string) {
  const index = readFileSync(file, "utf8")
    .split("\n")
    .findIndex((line) => line.includes(text));
  assert.notEqual(index, -1, text);
  return { path: file, line: index + 1 };
}

class Editor extends DebugClient {
  printed = "";

  constructor(context: TestContext) {
    super("", "", "move");
    this.defaultTimeout = 60_000;
    const adapter = spawn(TREADMILL, ["move", "debug"], { stdio: ["pipe", "pipe", "inherit"] });
    this.connect(adapter.stdout, adapter.stdin);
    this.on("output", (event: { body: { output: string } }) => (this.printed += event.body.output));
    context.after(() => adapter.stdin.end());
  }

  /** Makes a request that lets the code run, and waits for it to stop where it should. */
  async move(request: "next" | "stepIn" | "stepOut" | "continue", reason: string, place: object) {
    const [stack] = await Promise.all([this.assertStoppedLocation(reason, place), this.send(request, THREAD)]);
    return stack.body.stackFrames;
  }

  /** The values of a frame's scope, by name. */
  async values(scope: string, frameId = 1) {
    const { scopes } = (await this.scopesRequest({ frameId })).body;
    const variablesReference = scopes.find(({ name }) => name === scope)?.variablesReference ?? 0;
    const { variables } = (await this.variablesRequest({ variablesReference })).body;
    return Object.fromEntries(variables.map(({ name, value }) => [name, value]));
  }

  async finish() {
    const [exited] = await Promise.all([this.waitForEvent("exited"), this.continueRequest(THREAD)]);
    return (exited.body as { exitCode: number }).exitCode;
  }
}

await test("steps through a test, with its stack, locals and resources", async (context) => {
  const editor = new Editor(context);
  await editor.hitBreakpoint({ package: PACKAGE, test: "a_repaid_deposit" }, at(TESTS, "ledger::borrow("));
  await editor.move("next", "step", at(TESTS, "ledger::repay("));
  await editor.move("next", "step", at(TESTS, "ledger::withdraw("));
  const stack = await editor.move("stepIn", "step", at(LEDGER, "let position = position("));
  assert.deepEqual(
    stack.map(({ name }) => name),
    ["ledger::withdraw", "unit_tests::a_repaid_deposit_can_be_withdrawn"],
  );
  assert.deepEqual(await editor.values("Locals"), { owner: "signer(@0xa)", amount: "100" });

  const debit = at(LEDGER, "self.deposit -= amount");
  await editor.setBreakpointsRequest({ source: debit, breakpoints: [debit] });
  await editor.move("continue", "breakpoint", debit);
  assert.deepEqual(await editor.values("Locals"), { self: "Position { deposit: 100, debt: 0 }", amount: "100" });
  assert.deepEqual(Object.keys(await editor.values("Resources")), ["ledger::Ledger @0xcafe"]);
  await editor.move("stepOut", "step", at(LEDGER, "position.assert_covered()"));
  assert.equal((await editor.evaluateRequest({ expression: "position.deposit", frameId: 1 })).body.result, "0");
  await assert.rejects(editor.evaluateRequest({ expression: "position.x", frameId: 1 }), /is not a variable here/);

  assert.equal(await editor.finish(), 0);
  assert.match(editor.printed, /PASS/);
});

await test("stops where a test aborts, with the values that made it", async (context) => {
  const editor = new Editor(context);
  await Promise.all([
    editor.configurationSequence(),
    editor.launch({ package: PACKAGE, test: "collateral_cannot_be_withdrawn" }),
    editor.assertStoppedLocation("exception", at(LEDGER, "assert!(self.debt <=")),
  ]);
  assert.equal((await editor.values("Locals", 2)).amount, "1");
  assert.equal(await editor.finish(), 0);
});

await test("says what is wrong with a launch", async (context) => {
  const editor = new Editor(context);
  await assert.rejects(editor.launch({ package: PACKAGE }), /needs either `test`/);
  await assert.rejects(editor.launch({ package: PACKAGE, test: "unit_tests" }), /needs one test/);
});

await test("steps through a committed transaction, and into the framework", async (context) => {
  const node = await startNode();
  context.after(() => node.stop());
  const timelock = path.join(ROOT, "examples", "timelock");
  const sent = async (...args: string[]) => (JSON.parse(await node.cli(...args, "--json")) as { hash: string }).hash;
  const transfer = await sent("transfer", "0xb0b", "7");

  const editor = new Editor(context);
  const [, , stack] = await Promise.all([
    editor.configurationSequence(),
    editor.launch({ transaction: transfer, network: node.url, stopOnEntry: true }),
    editor.assertStoppedLocation("entry", {}),
  ]);
  const [top] = stack.body.stackFrames;
  assert.equal(top.name, "aptos_account::transfer");
  const { content } = (await editor.sourceRequest({ sourceReference: top.source?.sourceReference ?? 0 })).body;
  assert.match(content, /module aptos_framework::aptos_account/);
  assert.equal((await editor.values("Locals")).amount, "7");
  assert.equal(await editor.finish(), 0);

  await sent("move", "publish", "--package-dir", timelock, "--output-dir", path.join(ROOT, "target"));
  const lock = await sent("move", "run", "--function-id", "default::savings::lock", "--args", "u64:500", "u64:60");
  const second = new Editor(context);
  const source = path.join(timelock, "sources", "savings.move");
  await second.hitBreakpoint({ transaction: lock, network: node.url, package: timelock }, at(source, "move_to(owner"));
  assert.deepEqual(Object.keys(await second.values("Locals")), ["owner", "octas", "seconds", "unlocks_at_seconds"]);
  assert.equal(await second.finish(), 0);
});
