import { job } from "./job.js";

job().then((answer) => postMessage(answer), reportError);
