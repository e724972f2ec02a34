// The two ways to get Treadmill, tried outside the checkout with the manual's own commands. Needs
// `mvn package`, and the localnet's ports. JAVA_HOMES lists the JDKs to try, with colons between.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { commands, deadLinks, pages } from "./pages.js";
import { follow } from "./reader.js";

const checkout = path.join(import.meta.dirname, "..");
const scratch = mkdtempSync(path.join(tmpdir(), "treadmill release "));
const javaHomes = process.env.JAVA_HOMES ? process.env.JAVA_HOMES.split(":").filter(Boolean) : [process.env.JAVA_HOME];
after(() => rmSync(scratch, { recursive: true }));

const newFolder = () => mkdtempSync(path.join(scratch, "user-"));

function unpack(): string {
  const target = path.join(checkout, "cli", "target");
  const archive = readdirSync(target).find((name) => name.endsWith(".tar.gz"));
  assert.ok(archive, "There is no archive. `mvn package` makes it.");
  const home = path.join(newFolder(), "treadmill");
  mkdirSync(home);
  execFileSync("tar", ["-xzf", path.join(target, archive), "-C", home, "--strip-components=1"]);
  return home;
}

const read = (home: string, page: string) => readFileSync(path.join(home, page), "utf8");
// npm puts the SDK's `aptos` on the PATH, which would download the Aptos CLI if a shim handed on to it.
const PATH = process.env.PATH?.split(":")
  .filter((folder) => !folder.endsWith("node_modules/.bin"))
  .join(":");
const inherited = { ...process.env, PATH, TREADMILL_URL: undefined, NODE_TEST_CONTEXT: undefined };

for (const JAVA_HOME of javaHomes) {
  const java = JAVA_HOME ? path.basename(JAVA_HOME) : "the default Java";
  const env = { ...inherited, JAVA_HOME };

  test(`the archive runs the README's commands on ${java}`, async () => {
    const cwd = unpack();
    await follow(read(cwd, "README.md"), { cwd, env });
  });
}

test("a fresh clone runs the README's commands", async () => {
  const cwd = newFolder();
  execFileSync("git", ["clone", "--quiet", pathToFileURL(checkout).href, cwd]);
  await follow(read(cwd, "README.md"), { cwd, env: { ...inherited, JAVA_HOME: javaHomes.at(-1) } });
});

const home = unpack();

test("every link of the manual leads somewhere in the archive", () => {
  const dead = pages(home).flatMap((page) => deadLinks(path.join(home, page)).map((link) => `${page}: ${link}`));
  assert.deepEqual(dead, []);
});

for (const page of pages(home).filter((name) => name !== "README.md" && commands(read(home, name)).length > 0)) {
  test(`the archive runs the commands of ${page}`, async () => {
    // The examples look for the rest of the archive beside them. Any other page gets a folder of its own.
    const cwd = page.startsWith("examples/") ? unpack() : newFolder();
    cpSync(path.join(home, "examples"), path.join(cwd, "examples"), { recursive: true });
    await follow(read(home, page), {
      cwd,
      env: { ...inherited, PATH: `${path.join(home, "bin")}:${PATH}` },
    });
  });
}

test("the archive completes commands and options in Bash", () => {
  const script = `source completion/treadmill.bash
    COMP_WORDS=(treadmill "$@") COMP_CWORD=$# COMP_LINE="treadmill $*"
    _complete_treadmill 2>/dev/null
    echo "\${COMPREPLY[*]}"`;
  const cwd = home;
  const complete = (...words: string[]) => execFileSync("bash", ["-c", script, "bash", ...words], { cwd }).toString();
  assert.equal(complete("sw"), "swap\n");
  assert.equal(complete("swap", "trade", "--sl"), "--slippage\n");
});
