const ASCII = /^[ -~]*$/;
let unicode: { unseen: RegExp; wide: RegExp } | undefined;

function columnsOf(character: string): number {
  // Built on first use: classes of Unicode properties are slow to compile.
  unicode ??= {
    unseen: /[\p{Mn}\p{Me}\p{Cf}]/u,
    wide: new RegExp(
      String.raw`[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff` +
        String.raw`\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3ffff}]`,
      "u",
    ),
  };
  return unicode.unseen.test(character) ? 0 : unicode.wide.test(character) ? 2 : 1;
}

/** How many columns of a terminal some printable text takes. */
export function widthOf(text: string): number {
  if (ASCII.test(text)) return text.length;
  let width = 0;
  for (const character of text) width += character < "\u0300" ? 1 : columnsOf(character);
  return width;
}

/** The longest start of a text that fits a width; never nothing. */
export function fitting(text: string, width: number): string {
  let start = "";
  let used = 0;
  for (const character of text) {
    used += widthOf(character);
    if (used > width && start) break;
    start += character;
  }
  return start;
}

/** Fills lines with items. One that is too wide is broken at its spaces, or else anywhere. */
export function wrap(items: readonly string[], width: number): string[] {
  const lines: string[] = [];
  let used = Infinity;
  const add = (item: string): void => {
    const needed = widthOf(item);
    if (used + 1 + needed <= width) {
      lines[lines.length - 1] += ` ${item}`;
      used += 1 + needed;
    } else if (needed <= width) {
      lines.push(item);
      used = needed;
    } else if (item.includes(" ")) {
      for (const word of item.split(" ")) add(word);
    } else {
      for (let rest = item; rest; ) {
        const start = fitting(rest, width);
        lines.push(start);
        used = widthOf(start);
        rest = rest.slice(start.length);
      }
    }
  };
  for (const item of items) add(item);
  return lines;
}
