/** With commas between the thousands. `Intl` would take longer to start than a small job runs. */
export function grouped(number: number | bigint): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(number: number | bigint, one: string, many = `${one}s`): string {
  return `${grouped(number)} ${Number(number) === 1 ? one : many}`;
}
