// Figures as Markdown and SVG.

export const whole = (value) => BigInt(value).toLocaleString("en");

/** Three significant digits are more than a shared machine repeats. */
export function figure(value) {
  if (value === undefined || Number.isNaN(value)) return "–";
  return value.toLocaleString("en", { maximumSignificantDigits: value < 10 ? 2 : 3 });
}

export const times = (ratio) => (Number.isNaN(ratio) ? "–" : `${figure(ratio)}×`);
export const megabytes = (bytes) => figure(bytes / 2 ** 20);

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Prints a heading and the head of a table. Returns the function that prints a row. */
export function table(title, columns) {
  const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n### ${title}\n`);
  row(...columns);
  row(...columns.map((_, i) => (i === 0 ? "---" : "--:")));
  return row;
}

/** A dot per program and case, on a logarithmic scale of milliseconds. */
export function chart(rows, series) {
  const [left, top, step, width] = [190, 56, 20, 760];
  const x = (time) => (left + ((Math.log10(time) + 1) / 5.2) * (width - left - 20)).toFixed(1);
  const bottom = top + rows.length * step;
  const dot = ({ colour, hollow }, cx, cy) =>
    `<circle cx="${cx}" cy="${cy}" r="4" stroke="${colour}" stroke-width="2" fill="${hollow ? "#fff" : colour}"/>`;
  const parts = [`<rect width="100%" height="100%" fill="#fff"/>`];
  for (const [i, one] of series.entries()) {
    parts.push(
      dot(one, left + i * 260, 16),
      `<text x="${left + i * 260 + 10}" y="20">${one.name}</text>`,
    );
  }
  for (const [i, name] of ["0.1 ms", "1 ms", "10 ms", "100 ms", "1 s", "10 s"].entries()) {
    const at = x(10 ** (i - 1));
    parts.push(`<path d="M${at} ${top - 10}V${bottom - 10}" stroke="#e3e3e3"/>`);
    parts.push(`<text x="${at}" y="${top - 16}" text-anchor="middle" fill="#666">${name}</text>`);
  }
  for (const [i, { name, values }] of rows.entries()) {
    const y = top + i * step;
    parts.push(`<text x="${left - 14}" y="${y + 4}" text-anchor="end">${name}</text>`);
    parts.push(
      `<path d="M${x(Math.min(...values))} ${y}H${x(Math.max(...values))}" stroke="#aaa"/>`,
    );
    parts.push(...values.map((value, s) => dot(series[s], x(value), y)));
  }
  const size = `viewBox="0 0 ${width} ${bottom}" font-family="sans-serif" font-size="12"`;
  const title = "<title>Mining time of each case</title>";
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}>\n${title}\n${parts.join("\n")}\n</svg>\n`;
}
