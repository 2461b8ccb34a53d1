import binary from "embedded:binary";
import { messageOf, QuadriconsError } from "../errors.js";

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  try {
    const text = atob(binary);
    const packed = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
    const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
    return await WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  } catch (cause) {
    throw new QuadriconsError(
      "unsupported-runtime",
      "The engine needs WebAssembly with SIMD and exceptions (Chrome 95, Firefox 114, Safari " +
        "16.4, Node 20 or later), and 'wasm-unsafe-eval' under a content security policy: " +
        messageOf(cause),
      { cause },
    );
  }
}

/** Compiled once; all workers share the machine code. */
export function compiledEngine(): Promise<WebAssembly.Module> {
  compiled ??= compile();
  return compiled;
}
