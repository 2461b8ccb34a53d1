import { Engine, shareEngine } from "../engine/engine.js";
import { serve } from "../engine/host.js";
import type { StartThread } from "../engine/threads.js";
import { operations } from "../operations.js";

/** Each request waits for a turn of the event loop, in which signals and other workers are heard. */
const startInPlace: StartThread = async (receive) => {
  const handle = serve(operations, receive);
  return { send: (request) => void setImmediate(handle, request), hold() {}, stop() {} };
};

/** A command has no page to keep responsive, so it saves the time that a worker takes to start. */
export function runEngineInPlace(): void {
  shareEngine(new Engine(startInPlace));
}
