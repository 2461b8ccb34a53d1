const numbers = new Intl.NumberFormat("en-GB");
const lists = new Intl.ListFormat("en-GB");

export function formatNumber(value: number | bigint): string {
  return numbers.format(value);
}

/** "1 concept", "1,443 concepts". */
export function counted(count: number | bigint, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${Number(count) === 1 ? one : many}`;
}

/** "a, b and c", or past the limit "a, b and 7 more". */
export function listed(items: readonly string[], limit = Infinity): string {
  if (items.length <= limit) return lists.format(items);
  return lists.format([...items.slice(0, limit), `${formatNumber(items.length - limit)} more`]);
}
