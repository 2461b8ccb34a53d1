// Packs the built package and installs the tarball outside the checkout, beside a copy of app/.
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root, run, TAGS_CSV } from "./support.js";

export default async function install({ provide }) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "quadricons-")));
  const packed = await run(root, "npm", "pack", "--ignore-scripts", "--pack-destination", home);
  const tarball = join(home, packed.trim().split("\n").at(-1));

  const project = join(home, "project");
  cpSync(join(import.meta.dirname, "app"), join(project, "app"), { recursive: true });
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  writeFileSync(join(project, "tags.csv"), TAGS_CSV);
  const workbook = readFileSync(join(root, "tests/package/reading/fixtures/table1.xlsx"));
  const data = `export const csv = ${JSON.stringify(TAGS_CSV)}, workbook = [${[...workbook]}];`;
  writeFileSync(join(project, "app/data.js"), data);
  await run(project, "npm", "install", "--offline", tarball);

  const installed = join(project, "node_modules/quadricons");
  provide("folders", { home, project, installed, tarball });
  return () => rmSync(home, { recursive: true });
}
