// Reads the manual's pages: their command blocks and their links.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";

export interface Command {
  readonly text: string;
  /** The comment after it, which it must print. A command without one must succeed instead. */
  readonly prints?: string;
}

/** Every page under `home`, by its path from there. */
export function pages(home: string): string[] {
  return ["README.md", "docs", "examples"]
    .flatMap((entry) =>
      entry.endsWith(".md")
        ? [entry]
        : readdirSync(path.join(home, entry), { recursive: true, encoding: "utf8" }).map((name) => `${entry}/${name}`),
    )
    .filter((name) => name.endsWith(".md") && !name.includes("node_modules"))
    .sort();
}

/** The commands of the `sh` blocks, less the blocks that follow a `<!-- not run: reason -->`. */
export function commands(page: string): Command[] {
  return [...page.matchAll(/(<!-- not run: .*? -->\n+)?^```sh\n(.*?)^```/gms)]
    .filter(([, excuse]) => !excuse)
    .flatMap(([, , block]) => [...block.matchAll(/^[^\n]*<<-?'?(\w+)'?\n.*?^\1$|^(?:[^\n]*\\\n)*[^\n]+/gms)])
    .filter(([line]) => !line.startsWith("#"))
    .map(([line, hereDocument]) => {
      const [text, prints] = hereDocument ? [line] : line.split(/ +# /);
      return { text, prints };
    });
}

/** The links of a page that lead to no file, or to no heading of their file. */
export function deadLinks(file: string): string[] {
  return [...withoutCode(readFileSync(file, "utf8")).matchAll(/\]\((?!\w+:)([^)]+)\)/g)]
    .map(([, link]) => link)
    .filter((link) => {
      const [name, anchor] = link.split("#");
      const target = name ? path.join(path.dirname(file), name) : file;
      return !existsSync(target) || (anchor !== undefined && !anchors(target).includes(anchor));
    });
}

function anchors(file: string): string[] {
  const prose = readFileSync(file, "utf8").replace(/^```.*?^```/gms, "");
  return [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function withoutCode(page: string): string {
  return page.replace(/^```.*?^```/gms, "").replace(/`[^`\n]*`/g, "");
}
