import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./support.js";

const FENCE = /^( *)```(.*)\n([\s\S]*?)^ *```$/gm;

function parse(path) {
  const text = readFileSync(join(root, path), "utf8");
  const blocks = Array.from(text.matchAll(FENCE), ({ 1: indent, 2: info, 3: code, index }) => {
    const [language, mode = ""] = info.split(" ");
    const line = text.slice(0, index).split("\n").length;
    const file = mode.match(/^file=(.+)/)?.[1];
    return { language, mode, file, line, code: code.replace(new RegExp(`^${indent}`, "gm"), "") };
  });
  return { path, blocks, prose: text.replace(FENCE, "") };
}

const docs = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));

/** Each page of the manual, as its fenced blocks and the prose around them. */
export const pages = ["README.md", "CONTRIBUTING.md", ...docs.map((name) => `docs/${name}`)].map(
  parse,
);

/** The anchors that GitHub gives to a page's headings. */
export function anchorsOf({ prose }) {
  return Array.from(prose.matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

/** Targets of links and pictures inside the repository. */
export function linksOf({ prose }) {
  const links = prose.replace(/`[^`]*`/g, "").matchAll(/(?:\]\(|<img src=")([^)"\s]+)/g);
  return Array.from(links, ([, target]) => target).filter((target) => !/^[a-z]+:/.test(target));
}
