// Bundles the dapp and serves it on the loopback. `npm run dapp` runs this file.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { build } from "esbuild";

/** The one that index.html names. */
const USUAL_NODE = "http://localhost:8080";

export async function serveDapp(node: string, port = 0, entry = path.join(import.meta.dirname, "main.ts")) {
  const page = (await readFile(path.join(import.meta.dirname, "index.html"), "utf8")).replace(USUAL_NODE, node);
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, format: "esm", write: false });
  const server = createServer((request, response) => {
    const { pathname, search } = new URL(request.url ?? "/", "http://localhost");
    if (pathname === "/main.js") response.setHeader("Content-Type", "text/javascript").end(outputFiles[0].contents);
    // The page's query goes to the wallet, so that a test can ask for ?prompt=none.
    else response.setHeader("Content-Type", "text/html").end(page.replace("/wallet.js", () => `/wallet.js${search}`));
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, stop: () => server.close() };
}

if (process.argv[1] === import.meta.filename) {
  const { url } = await serveDapp(process.env.TREADMILL_URL ?? USUAL_NODE, Number(process.env.PORT ?? 5173));
  console.log(`The dapp is at ${url}`);
}
