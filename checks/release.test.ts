// The two ways to get Treadmill, tried outside the checkout with the README's own commands. Needs
// `mvn package`, and the localnet's ports. JAVA_HOMES lists the JDKs to try, with colons between.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { followReadme } from "./readme.js";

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

for (const JAVA_HOME of javaHomes) {
  const java = JAVA_HOME ? path.basename(JAVA_HOME) : "the default Java";
  const env = { ...process.env, JAVA_HOME, TREADMILL_URL: undefined };

  test(`the archive runs the README's commands on ${java}`, async () => {
    const home = unpack();
    await followReadme(path.join(home, "README.md"), {
      cwd: newFolder(),
      env: { ...env, PATH: `${path.join(home, "bin")}:${process.env.PATH}` },
      treadmill: "treadmill",
    });
  });

  test(`a fresh clone runs the README's commands on ${java}`, async () => {
    const cwd = newFolder();
    execFileSync("git", ["clone", "--quiet", pathToFileURL(checkout).href, cwd]);
    await followReadme(path.join(cwd, "README.md"), { cwd, env, treadmill: "./treadmill" });
  });
}

test("the archive completes commands and options in Bash", () => {
  const script = `source completion/treadmill.bash
    COMP_WORDS=(treadmill "$@") COMP_CWORD=$# COMP_LINE="treadmill $*"
    _complete_treadmill 2>/dev/null
    echo "\${COMPREPLY[*]}"`;
  const cwd = unpack();
  const complete = (...words: string[]) => execFileSync("bash", ["-c", script, "bash", ...words], { cwd }).toString();
  assert.equal(complete("sw"), "swap\n");
  assert.equal(complete("swap", "trade", "--sl"), "--slippage\n");
});
