import type { Box } from "quadricons";
import { byRole, relabel, symbol, type Table } from "../table/index.js";

/** An invented film club, with a name for every member that the editor has room for. */
const FILM_CLUB: Box = {
  users: ["Ana", "Ben", "Cleo", "Dev", "Eli", "Fay"],
  tags: ["scary", "classic", "funny", "loud", "slow"],
  resources: ["Gremlins", "Ghostbusters", "Alien", "Jaws"],
  dates: ["Friday", "Saturday", "Sunday"],
};

const SYMBOLS: Box = byRole((role) => FILM_CLUB[role].map((_, i) => symbol(role, i)));

/** Names that the reader typed stay, and no name is given twice. */
function translate(table: Table, from: Box, to: Box): Table {
  return relabel(table, (role, label) => {
    const other = to[role][from[role].indexOf(label)] ?? label;
    return table.members[role].includes(other) ? label : other;
  });
}

export function toStory(table: Table): Table {
  return translate(table, SYMBOLS, FILM_CLUB);
}

export function toSymbols(table: Table): Table {
  return translate(table, FILM_CLUB, SYMBOLS);
}
