/** With commas between the thousands. `Intl` would take longer to start than a small job runs. */
export function grouped(number: number | bigint): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(number: number | bigint, one: string, many = `${one}s`): string {
  return `${grouped(number)} ${Number(number) === 1 ? one : many}`;
}

/** As in "a, b and c". */
export function listed(items: readonly string[]): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}
