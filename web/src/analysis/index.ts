import type { View } from "../shared/view.js";

export const views: View[] = [
  { id: "evolution", title: "Evolution", load: () => import("./evolution.js") },
  { id: "rules", title: "Rules", load: () => import("./rules.js") },
  { id: "sequences", title: "Sequences", load: () => import("./sequences.js") },
  { id: "recommend", title: "Recommend", load: () => import("./recommend.js") },
];
