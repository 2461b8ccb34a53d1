import { job } from "./job.js";

job().then((answer) => console.log(JSON.stringify(answer)));
