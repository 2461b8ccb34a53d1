import { createContext } from "preact";
import type { Role } from "quadricons";

export type Namer = (role: Role, label: string) => string;

/** What the reader sees for a member. Without a provider it is the label itself. */
export const Naming = createContext<Namer>((_role, label) => label);
