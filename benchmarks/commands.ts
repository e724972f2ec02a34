// Whole commands, in the resident process and in a JVM of their own, beside a JVM that makes one request.
import { execFileSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { median, millis, Node, treadmill, TREADMILL } from "./nodes.js";

const ROUNDS = 11;
const COMMANDS = [
  "treadmill balance 1",
  "treadmill swap trade 1 APT USD",
  "treadmill move test",
  "treadmill move publish",
  "aptos account balance",
  "aptos move test",
  "aptos move publish --named-addresses counter=default --assume-yes",
];
const ONE_REQUEST = `class Ask {
  public static void main(String[] words) throws Exception {
    java.net.URI.create(words[0]).toURL().openStream().transferTo(System.out);
  }
}`;

const node = await Node.start(treadmill);
const url = `http://127.0.0.1:${node.port}`;
const cwd = mkdtempSync(path.join(tmpdir(), "treadmill-benchmark-"));
const jdk = (tool: string) => (process.env.JAVA_HOME ? path.join(process.env.JAVA_HOME, "bin", tool) : tool);

function run(program: string, words: string, linger = "0"): void {
  const env = { ...process.env, TREADMILL_URL: url, TREADMILL_LINGER: linger };
  execFileSync(program, words.split(" "), { cwd, env, stdio: "pipe" });
}

/** The median of some runs, each after an edit of the package. */
async function time(work: () => void): Promise<number> {
  const times: number[] = [];
  while (times.length < ROUNDS) {
    appendFileSync(path.join(cwd, "sources", "counter.move"), "// An edit.\n");
    times.push(await millis(work));
  }
  return Math.round(median(times));
}

writeFileSync(path.join(cwd, "Ask.java"), ONE_REQUEST);
run(jdk("javac"), "Ask.java");
run(TREADMILL, "move init --name Counter --template counter");
run(TREADMILL, "shim shims");
const aptos = path.join(cwd, "shims", "aptos");
run(aptos, `init --network custom --rest-url ${url} --faucet-url ${url} --assume-yes`);

const figures: Record<string, object> = {
  "a JVM that makes one request": {
    "own JVM, ms": await time(() => run(jdk("java"), `-XX:+UseSerialGC -XX:TieredStopAtLevel=1 Ask ${url}/v1/`)),
  },
};
for (const command of COMMANDS) {
  console.error(`Timing ${command}...`);
  const program = command.startsWith("aptos") ? aptos : TREADMILL;
  const words = command.slice(command.indexOf(" ") + 1);
  figures[command.split(" --")[0] ?? command] = {
    "own JVM, ms": await time(() => run(program, words)),
    "resident, ms": await time(() => run(program, words, "20")),
  };
}
console.table(figures);
await node.stop();
rmSync(cwd, { recursive: true });
process.exit(0);
