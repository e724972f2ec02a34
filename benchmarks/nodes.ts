// Starts a node on a free port and a fresh folder, and speaks HTTP to it with as little work as Node.js allows.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { Agent, request } from "node:http";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export const TREADMILL = process.env.TREADMILL ?? path.join(import.meta.dirname, "..", "treadmill");

export type CommandLine = (port: string, folder: string) => string[];

export const treadmill: CommandLine = (port, folder) => [TREADMILL, "start", "--port", port, "--data-dir", folder];

const agent = new Agent({ keepAlive: true });

export class Node {
  private constructor(
    readonly port: number,
    readonly peakMiB: () => number,
    readonly stop: () => Promise<void>,
  ) {}

  /** Returns at its first answer of any kind. */
  static async start(commandLine: CommandLine): Promise<Node> {
    const port = await freePort();
    const folder = mkdtempSync(path.join(tmpdir(), "treadmill-benchmark-"));
    const [program, ...words] = commandLine(String(port), path.join(folder, "chain"));
    const child = spawn(program, words, { stdio: ["ignore", "ignore", "ignore"] });
    const exited = once(child, "exit");
    const kill = () => child.kill();
    process.once("exit", kill);
    const node = new Node(
      port,
      () => parseInt(readFileSync(`/proc/${child.pid}/status`, "utf8").split("VmHWM:")[1]) / 1024,
      async () => {
        process.off("exit", kill);
        kill();
        await exited;
        rmSync(folder, { recursive: true });
      },
    );
    while ((await node.text("/v1/").catch(() => undefined)) === undefined) {
      if (child.exitCode !== null) throw new Error(`${program} ended with ${child.exitCode}.`);
      await sleep(5);
    }
    return node;
  }

  async json<T>(route: string, body?: Uint8Array | string, type?: string): Promise<T> {
    return JSON.parse(await this.text(route, body, type)) as T;
  }

  async rpc<T>(method: string, ...params: unknown[]): Promise<T> {
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
    const { result, error } = await this.json<{ result: T; error?: { message: string } }>("/", body);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  text(route: string, body?: Uint8Array | string, type = "application/json"): Promise<string> {
    const options = { host: "127.0.0.1", port: this.port, path: route, agent, headers: { "content-type": type } };
    return new Promise((resolve, reject) => {
      const call = request({ ...options, method: body === undefined ? "GET" : "POST" }, (reply) => {
        let text = "";
        reply.setEncoding("utf8").on("data", (part: string) => (text += part));
        reply.on("end", () => resolve(text));
      });
      call.on("error", reject).end(body);
    });
  }
}

export async function millis(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)];
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}
