// Types the README's commands into a shell, as a new user would.
import assert from "node:assert/strict";
import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { promisify } from "node:util";

export interface Terminal {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  /** What the user types where the README has `./treadmill`. */
  readonly treadmill: string;
}

/**
 * The first command starts the node, and the others are typed into a second terminal. A comment
 * after a command is text that it must print. Each local URL of the README must answer.
 */
export async function followReadme(file: string, { cwd, env, treadmill }: Terminal): Promise<void> {
  const readme = await readFile(file, "utf8");
  const [start, ...commands] = [...readme.matchAll(/^```sh\n(.*?)^```/gms)]
    .flatMap(([, block]) => block.split("\n"))
    .filter(Boolean)
    .map((line) => line.replaceAll("./treadmill", treadmill));
  assert.ok(
    commands.some((command) => /swap.* # /.test(command)),
    "The README shows a swap and its result.",
  );

  const node = spawn("bash", ["-c", `exec ${start}`], { cwd, env, stdio: ["ignore", "ignore", "pipe"] });
  const exited = once(node, "exit");
  try {
    await ready(node);
    for (const command of commands) {
      const { stdout, stderr } = await promisify(execFile)("bash", ["-c", command], { cwd, env });
      const [, expected = ""] = command.split(" # ");
      assert.ok((stdout + stderr).includes(expected), `${command}\nprinted:\n${stdout}${stderr}`);
    }
    for (const [url] of readme.matchAll(/http:\/\/localhost:\d+[\w/]*/g)) {
      assert.equal((await fetch(url)).status, 200, url);
    }
  } finally {
    node.kill();
    await exited;
  }
}

function ready(node: ChildProcess): Promise<void> {
  let messages = "";
  return new Promise((resolve, reject) => {
    node.stderr?.on("data", (chunk: Buffer) => {
      messages += chunk.toString();
      if (messages.includes("Setup is complete")) resolve();
    });
    node.on("close", () => reject(new Error(`The node did not start:\n${messages}`)));
  });
}
