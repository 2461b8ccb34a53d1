import { readFileSync } from "node:fs";
import { load } from "quadricons";
import { expect, test } from "vitest";
import { printed, quadricons } from "./support.js";

const manual = new URL("../../../docs/command-line.md", import.meta.url);

/** The two columns of the lists in a help text, by heading. */
function lists(help) {
  const unwrapped = help.replace(/\n {10,}/g, "  ");
  const sections = unwrapped.matchAll(/^(.+):\n((?: {2}.*\n)+)/gm);
  const entry = (line) =>
    /^ {2}(.+?)(?: {2,}(.*))?$/
      .exec(line)
      .slice(1)
      .map((text) => text?.replaceAll("  ", " "));
  return Object.fromEntries(
    Array.from(sections, ([, title, body]) => [title, body.trimEnd().split("\n").map(entry)]),
  );
}

const commands = Object.values(lists(printed("--help")))
  .flat()
  .map(([name]) => {
    const help = printed([name, "--help"]);
    const about = help
      .split("\n\n")[1]
      .replaceAll("\n", " ")
      .replace(/ With - for FILE.*/, "");
    return { name, about, ...lists(help) };
  });

const coded = (text) => text.replace(/--[a-z-]*[a-z]|\b\w+[=+][\w,:+=.]*\w/g, "`$&`");
const table = (flags) =>
  [
    "| Flag | Meaning |",
    "|---|---|",
    ...flags.map(([flag, help]) => `| \`${flag}\` | ${coded(help)} |`),
  ].join("\n");
const isFormat = ([flag]) => flag.includes("--format");

test("the manual lists every command and flag", async () => {
  const [{ Reading, Output }] = commands;
  const sections = commands.flatMap(({ name, about, Examples, Flags = [], Output }) => [
    `### ${name}`,
    coded(about),
    `\`\`\`text\n${Examples.map(([example]) => example).join("\n")}\n\`\`\``,
    table([...Flags, Output.find(isFormat)]),
  ]);
  const parts = [
    /^[\s\S]*?<!--.*-->/.exec(readFileSync(manual, "utf8"))[0],
    "## Commands",
    ...sections,
    "## Flags for reading",
    "Every command but `convert` takes these.",
    table(Reading),
    "## Flags for output",
    table(Output.filter((flag) => !isFormat(flag))),
  ];
  await expect(`${parts.join("\n\n")}\n`).toMatchFileSnapshot(manual.pathname);
});

test.each(commands)("$name has no flag twice, and its examples run", (command) => {
  const { Examples, Flags = [], Reading = [], Output } = command;
  const names = [...Flags, ...Reading, ...Output].flatMap(([flag]) =>
    flag.match(/(?<=^| )-[\w-]+/g),
  );
  expect(names).toEqual([...new Set(names)]);
  if (command.name === "convert") printed("mine tags.csv --output result.json");
  for (const [example] of Examples) printed(example.replace("quadricons ", ""));
});

test("each option of load and of mine has a flag", async () => {
  const known = async (call) => {
    const { message } = await call({ "?????????????????????????": 1 }).catch((error) => error);
    return message.split("choose from")[1].match(/\w+/g);
  };
  const context = await load("a,b\n1,2\n");
  const options = [
    ...(await known((odd) => load("a,b\n1,2\n", odd))),
    ...(await known((odd) => context.mine(odd))),
  ];
  const help = quadricons("mine --help").stdout;
  const flagOf = (option) => `--${option.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
  const missing = options.filter(
    (option) => !new RegExp(`^ {2}(-., )?${flagOf(option)}[ ,]`, "m").test(help),
  );
  // --time-limit stands for `stop`.
  expect([...new Set(missing)].sort()).toEqual(["onProgress", "signal", "stop"]);
});
