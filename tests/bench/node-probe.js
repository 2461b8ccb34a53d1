// Runs one probe in a process of its own, so that it starts with a fresh engine.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { PROBES } from "./probe.js";

const [folder, probe, file, job] = process.argv.slice(2);
const entry = (name) => import(pathToFileURL(`${folder}/${name}.js`));
const quadricons = { ...(await entry("index")), analysis: await entry("analysis") };
console.log(JSON.stringify(await PROBES[probe](quadricons, readFileSync(file), JSON.parse(job))));
