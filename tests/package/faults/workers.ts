// Watches the workers that the package starts in this process, and makes them fail on demand.
import { syncBuiltinESMExports } from "node:module";
import threads from "node:worker_threads";

const PAGE = 65_536;

/** In pages: the size of the engine that grew last, and the size that none may pass. */
const pages = new Int32Array(new SharedArrayBuffer(8));
threads.setEnvironmentData("pages", pages);

const PROBE = `{
  const pages = require("node:worker_threads").getEnvironmentData("pages");
  const { grow } = WebAssembly.Memory.prototype;
  WebAssembly.Memory.prototype.grow = function (more) {
    const wanted = this.buffer.byteLength / ${PAGE} + Math.floor(more);
    if (pages[1] > 0 && wanted > pages[1]) throw new RangeError("Maximum memory size exceeded");
    pages[0] = wanted;
    return grow.call(this, more);
  };
}`;

export const workers = {
  alive: new Set(),
  started: 0,
  /** Called with the source of each new worker; returns the source to run instead. */
  sabotage: undefined,
  engineMegabytes: () => (pages[0] * PAGE) / 2 ** 20,
  limitMegabytes(megabytes) {
    pages[1] = (megabytes * 2 ** 20) / PAGE;
  },
  async killAll() {
    await Promise.all([...workers.alive].map((worker) => worker.terminate()));
    pages[0] = 0;
  },
};

threads.Worker = class extends threads.Worker {
  constructor(source, options) {
    super(PROBE + (workers.sabotage?.(source) ?? source), options);
    workers.started++;
    workers.alive.add(this);
    this.once("exit", () => workers.alive.delete(this));
  }
};
syncBuiltinESMExports();
