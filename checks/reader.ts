// Types a page's commands into a shell, as a new user would.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { commands } from "./pages.js";

export interface Place {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
}

/** A second node that the page ends itself, by a variable, does not count. */
const STARTS_A_NODE = /^(\.\/)?treadmill start\b(?!.*\$!)/;

/** `treadmill start` runs until it is stopped, so it gets a terminal of its own, and replaces the last node. */
const FUNCTIONS = `
stop_node() { [[ -z $node ]] || { kill "$node"; wait "$node"; }; node=; }
start_node() {
  stop_node
  : >"$log"
  eval "exec $1" >"$log" 2>&1 </dev/null &
  node=$!
  until grep -q "Setup is complete" "$log" || ! kill -0 "$node"; do sleep 0.1; done
  cat "$log"
  kill -0 "$node"
}
log=$(mktemp)
trap 'stop_node; rm "$log"' EXIT
`;

/**
 * Runs the commands in one shell and in order. A default node runs meanwhile, unless the page begins by starting one or
 * says `<!-- no node -->`. Each `localhost` URL that it links to must answer.
 */
export async function follow(page: string, place: Place): Promise<void> {
  const steps = commands(page);
  const shell = openShell(place);
  try {
    await shell.type(FUNCTIONS);
    if (!page.includes("<!-- no node -->") && !STARTS_A_NODE.test(steps[0]?.text ?? "")) {
      steps.unshift({ text: "treadmill start --ephemeral" });
    }
    for (const { text, prints } of steps) {
      const { code, output } = await shell.type(STARTS_A_NODE.test(text) ? asNode(text) : text);
      assert.ok(prints ? output.includes(prints) : code === 0, `${text}\nended with ${code}, and printed:\n${output}`);
    }
    for (const [, url] of page.matchAll(/<(http:\/\/localhost:\d+[\w/]*)>/g)) {
      assert.equal((await fetch(url)).status, 200, url);
    }
  } finally {
    await shell.close();
  }
}

function asNode(command: string): string {
  return command.endsWith("&") ? `stop_node; ${command} node=$!` : `start_node '${command.replaceAll("'", "'\\''")}'`;
}

function openShell({ cwd, env }: Place) {
  const bash = spawn("bash", [], { cwd, env, stdio: ["pipe", "pipe", "inherit"] });
  const exited = once(bash, "exit");
  const lines = createInterface(bash.stdout)[Symbol.asyncIterator]();
  const marker = randomUUID();
  return {
    async type(text: string): Promise<{ code: number; output: string }> {
      bash.stdin.write(`{ ${text}\n} 2>&1 </dev/null; printf '\\n${marker} %d\\n' $?\n`);
      let output = "";
      for (let line = await lines.next(); !line.done; line = await lines.next()) {
        if (line.value.startsWith(marker)) return { code: Number(line.value.slice(marker.length)), output };
        output += `${line.value}\n`;
      }
      throw new Error(`The shell ended at\n${text}\nafter printing:\n${output}`);
    },
    async close(): Promise<void> {
      bash.stdin.end();
      await exited;
    },
  };
}
