import type { PackedMembers } from "../context/dimensions.js";
import type { SetStyle } from "./template.js";

const encoder = new TextEncoder();
const ALPHANUMERIC = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

function byteSet(characters: string): Uint8Array {
  const set = new Uint8Array(256);
  for (let i = 0; i < characters.length; i++) set[characters.charCodeAt(i)] = 1;
  return set;
}

const STARTS_PLAIN = byteSet(ALPHANUMERIC);

/**
 * Pieces of output, ready to be copied a word at a time. A token is a position in `words`, which
 * holds its length in bytes and then its bytes. Position 0 is no token.
 */
export class Tokens {
  words = new Int32Array(4096);
  #bytes = new Uint8Array(this.words.buffer);
  #end = 1;

  text(text: string): number {
    const bytes = encoder.encode(text);
    const token = this.#reserve(bytes.length);
    this.#bytes.set(bytes, 4 * token + 4);
    return token;
  }

  /** The function that makes the token of a member, with the separator at its end. */
  maker(members: PackedMembers, style: SetStyle): (id: number) => number {
    const { text, offsets } = members.packed;
    const [before, after] = style.around ?? ["", ""];
    const head = encoder.encode(before);
    const tail = encoder.encode(after + style.separator);
    const plain = byteSet(ALPHANUMERIC + style.plain);
    return (id) => {
      const start = offsets[id];
      const end = offsets[id + 1];
      let isPlain = STARTS_PLAIN[text[start]];
      for (let i = start; i < end; i++) isPlain &= plain[text[i]];
      if (!isPlain) {
        return this.text(before + style.escape(members.label(id)) + after + style.separator);
      }
      // Most labels need no escape, and so never become strings.
      const token = this.#reserve(head.length + end - start + tail.length);
      const bytes = this.#bytes;
      let at = 4 * token + 4;
      for (let i = 0; i < head.length; i++) bytes[at++] = head[i];
      for (let i = start; i < end; i++) bytes[at++] = text[i];
      for (let i = 0; i < tail.length; i++) bytes[at++] = tail[i];
      return token;
    };
  }

  #reserve(length: number): number {
    const token = this.#end;
    this.#end += 1 + ((length + 3) >> 2);
    // Two spare words let a copy read past the last token.
    if (this.#end + 2 > this.words.length) {
      const words = new Int32Array(2 * this.#end + 2);
      words.set(this.words);
      this.words = words;
      this.#bytes = new Uint8Array(words.buffer);
    }
    this.words[token] = length;
    return token;
  }
}
