// The worker's entry point.
import { serve } from "./engine/host.js";
import type { Request } from "./engine/protocol.js";
import { operations } from "./operations.js";

const receive = serve(operations, (reply, transfer) => postMessage(reply, { transfer }));
globalThis.onmessage = ({ data }: MessageEvent<Request>) => receive(data);
