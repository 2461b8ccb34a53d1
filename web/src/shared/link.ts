/** Values inside links: a format version, a dot, then deflated JSON in URL-safe base 64. */

export const DAMAGED_LINK =
  "This link is damaged, perhaps cut short when it was copied. Ask for the whole link again.";
export const NEWER_LINK =
  "This link was made by a newer version of QuadriCons. Close this site's tabs and open it " +
  "again while online.";

const MOST_BYTES = 4_000_000;

export async function packLink(version: number, value: unknown): Promise<string> {
  const json = new Blob([JSON.stringify(value)]).stream();
  const deflated = new Response(json.pipeThrough(new CompressionStream("deflate")));
  const bytes = new Uint8Array(await deflated.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `${version}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** The value, for the caller to validate. A damaged or newer link rejects with a plain message. */
export async function unpackLink(version: number, text: string): Promise<unknown> {
  const [, given, base64] = /^(\d+)\.(.*)$/.exec(text) ?? [];
  if (Number(given) > version) throw new Error(NEWER_LINK);
  try {
    const binary = atob(base64.replaceAll("-", "+").replaceAll("_", "/"));
    let size = 0;
    const bounded = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, output) {
        size += chunk.length;
        if (size > MOST_BYTES) throw new RangeError("The link unpacks to too much.");
        output.enqueue(chunk);
      },
    });
    const json = new Blob([Uint8Array.from(binary, (letter) => letter.charCodeAt(0))])
      .stream()
      .pipeThrough(new DecompressionStream("deflate"))
      .pipeThrough(bounded);
    return await new Response(json).json();
  } catch (cause) {
    throw new Error(DAMAGED_LINK, { cause });
  }
}
