// Starts a throwaway Treadmill node for a test file. Copy it, and point TREADMILL at your binary.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";

const TREADMILL = process.env.TREADMILL ?? path.join(import.meta.dirname, "..", "treadmill");

export interface RunningNode {
  /** The main port. The REST API is under `/v1`. */
  readonly url: string;
  /** By name: `rest`, `faucet`, `graphql` and `grpc`. */
  readonly endpoints: Record<string, string>;
  /** Calls a JSON-RPC operation, and throws its error. */
  rpc<T = unknown>(method: string, params?: object): Promise<T>;
  /** Runs a `treadmill` command against this node, and returns what it printed. */
  cli(...args: string[]): Promise<string>;
  stop(): Promise<void>;
}

/** By default on free ports; with no arguments at all, on those of the Aptos localnet. */
export async function startNode(args: string[] = ["--port", "0"]): Promise<RunningNode> {
  const child = spawn(TREADMILL, ["start", "--ephemeral", "--quiet", "--json", ...args], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  process.on("exit", () => child.kill());
  const [line] = (await Promise.race([once(createInterface(child.stdout), "line"), exited])) as [unknown];
  const { endpoints } = (typeof line === "string" ? JSON.parse(line) : {}) as { endpoints?: Record<string, string> };
  const url = endpoints?.json_rpc;
  if (!endpoints || !url) throw new Error("The node did not start; its message is above.");

  return {
    url,
    endpoints,
    async rpc<T>(method: string, params: object = {}) {
      const reply = await fetch(url, { method: "POST", body: JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }) });
      const { result, error } = (await reply.json()) as { result: T; error?: { message: string } };
      if (error) throw new Error(`${method}: ${error.message}`);
      return result;
    },
    async cli(...command) {
      return (await promisify(execFile)(TREADMILL, [...command, "--url", url])).stdout;
    },
    async stop() {
      child.kill();
      await exited;
    },
  };
}
