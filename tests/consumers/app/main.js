import { configure } from "quadricons";
import { job } from "./job.js";

const workerUrl = new URLSearchParams(location.search).get("worker");
if (workerUrl) configure({ workerUrl });

const answer = await job().catch(({ code, message }) => ({ code, message }));
document.title = JSON.stringify(answer);
