import type { Role } from "quadricons";

/** The paper's four dimensions, in order. */
export const ROLES: readonly Role[] = ["users", "tags", "resources", "dates"];
