import type { JSX } from "preact";
import type { Role } from "quadricons";
import { Select } from "../shared/controls.js";
import { ROLES } from "../table/index.js";

/** The order of the dimensions after the users. */
export type Order = readonly Role[];

/** The dimensions that a start is picked from. Its users follow from them. */
export const GROWN = ROLES.slice(1);

/** All six, the paper's first. */
export const ORDERS: readonly Order[] = GROWN.flatMap((first) => {
  const rest = GROWN.filter((role) => role !== first);
  return [
    [first, ...rest],
    [first, ...rest.toReversed()],
  ];
});

export interface OrderProps {
  order: Order;
  onOrder(order: Order): void;
}

export function OrderSelect({ order, onOrder }: OrderProps): JSX.Element {
  const options = ORDERS.map(
    (order, i) => [order, order.join(", ") + (i === 0 ? " (paper)" : "")] as const,
  );
  return (
    <Select label="Order after the users" value={order} options={options} onChange={onOrder} />
  );
}
