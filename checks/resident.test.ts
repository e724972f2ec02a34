// The start script with its resident JVM: a user must see nothing of it but speed.
import assert from "node:assert/strict";
import { spawn, spawnSync, type SpawnSyncOptions } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, readlinkSync, rmSync, writeFileSync } from "node:fs";
import { createServer, connect, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

const launcher = path.join(import.meta.dirname, "..", "treadmill");
const scratch = mkdtempSync(path.join(tmpdir(), "treadmill resident "));
const env = { PATH: process.env.PATH, HOME: scratch, JAVA_HOME: process.env.JAVA_HOME, TREADMILL_LINGER: "20" };
const BRIEF = "--as=aptos config show-global-config";
const newFolder = () => mkdtempSync(path.join(scratch, "é-"));
after(() => rmSync(scratch, { recursive: true }));

function run(cwd: string, words: string, options: SpawnSyncOptions = {}) {
  const done = spawnSync(launcher, words.split(" "), { cwd, ...options, env: { ...env, ...options.env } });
  return { code: done.status, out: done.stdout.toString(), err: done.stderr.toString() };
}

function residentsIn(folder: string): string[] {
  return readdirSync("/proc").filter((pid) => {
    try {
      return readlinkSync(`/proc/${pid}/cwd`) === folder && readFileSync(`/proc/${pid}/cmdline`).includes("Resident");
    } catch {
      return false; // It is no process, or has just ended.
    }
  });
}

async function until(condition: () => boolean): Promise<void> {
  while (!condition()) await sleep(50);
}

test("one JVM runs command after command, with the output and the codes of a JVM of their own", () => {
  const cwd = newFolder();
  run(cwd, "move init --name Counter --template counter");
  const residents = residentsIn(cwd);
  assert.equal(residents.length, 1);

  const source = path.join(cwd, "sources", "counter.move");
  const original = readFileSync(source, "utf8");
  for (const edit of ["", "module 0x7::thé {}", "module 0x7::m { #[test] fun fails() { abort 3 } }"]) {
    writeFileSync(source, original + edit);
    for (const words of ["move test", "--as=aptos move test", "balance café"]) {
      const options = { env: { TREADMILL_URL: "http://127.0.0.1:1" } };
      assert.deepEqual(run(cwd, words, options), run(cwd, words, { env: { ...options.env, TREADMILL_LINGER: "0" } }));
    }
  }
  assert.deepEqual(residentsIn(cwd), residents);
});

test("each command has its own variables and input", () => {
  const cwd = newFolder();
  for (const port of [1, 2]) {
    const TREADMILL_URL = `http://127.0.0.1:${port}`;
    assert.match(run(cwd, "balance 0x1", { env: { TREADMILL_URL } }).err, new RegExp(TREADMILL_URL));
  }
  const generate = "--as=aptos key generate --output-file key";
  const key = () => readFileSync(path.join(cwd, "key"), "utf8");
  run(cwd, generate);
  const first = key();
  assert.equal(run(cwd, generate, { input: "" }).code, 1);
  assert.equal(key(), first);
  assert.equal(run(cwd, generate, { input: "yes\nyes\n" }).code, 0);
  assert.notEqual(key(), first);
});

test("a command that is handed on gets the caller's own input and variables", () => {
  const cwd = newFolder();
  writeFileSync(path.join(cwd, "aptos"), '#!/bin/sh\necho "$* $WHO $(cat)"; exit 7\n', { mode: 0o755 });
  const { code, out, err } = run(cwd, "--as=aptos move fmt", {
    env: { PATH: `${cwd}:${env.PATH}`, WHO: "me" },
    input: "text",
  });
  assert.deepEqual([code, out, err.trim().split("\n").length], [7, "move fmt me text\n", 1]);
});

test("a busy one is passed over, and killing its caller ends the command", { timeout: 60_000 }, async () => {
  const cwd = newFolder();
  const silent = createServer().listen(0, "127.0.0.1");
  await once(silent, "listening");
  const url = `http://127.0.0.1:${(silent.address() as AddressInfo).port}`;
  const waiting = spawn(launcher, ["balance", "0x1", "--url", url], { cwd, env, stdio: "ignore" });
  const [request] = await once(silent, "connection");

  assert.match(run(cwd, BRIEF).out, /Result/);
  waiting.kill("SIGKILL");
  await once(request.resume(), "close");
  silent.close();
  await until(() => residentsIn(cwd).length === 0);
  assert.match(run(cwd, BRIEF).out, /Result/);
});

test("it ends by itself, and when another folder gets one", { timeout: 60_000 }, async () => {
  const [first, second] = [newFolder(), newFolder()];
  run(first, BRIEF, { env: { TREADMILL_LINGER: "600" } });
  run(second, BRIEF, { env: { TREADMILL_LINGER: "2" } });
  assert.equal(residentsIn(second).length, 1);
  await until(() => residentsIn(first).length + residentsIn(second).length === 0);
});

test("it keeps no file of its caller's open", () => {
  const cwd = newFolder();
  assert.equal(spawnSync("flock", ["lock", launcher, ...BRIEF.split(" ")], { cwd, env }).status, 0);
  assert.equal(residentsIn(cwd).length, 1);
  assert.equal(spawnSync("flock", ["--nonblock", "lock", "true"], { cwd }).status, 0);
});

test("it runs nothing for a caller without the password", async () => {
  const cwd = newFolder();
  run(cwd, BRIEF);
  const [pid] = residentsIn(cwd);
  const record = readFileSync(`/proc/${pid}/cmdline`, "utf8").split("\0").at(-3) ?? "";
  const caller = connect(Number(readFileSync(record, "utf8").split(" ")[1]), "127.0.0.1");
  caller.on("error", () => {}).write(`guess\0${process.pid}\x004\0move\0init\0--name\0Mine\0`);
  await new Promise((closed) => caller.resume().on("close", closed));
  assert.equal(existsSync(path.join(cwd, "Move.toml")), false);
  assert.deepEqual(residentsIn(cwd), [pid]);
});
