// @ts-check
// Compare's tabs. The last has a stage of its own, since it is not about the graph on show.

import { Tabs } from "../parts.js";
import { accepts } from "./headline.js";

export const MANY = "many";
const OF_THIS_GRAPH = { methods: "Methods", "trade-off": "Trade-off in ν", guarantees: "Guarantees" };

/**
 * @param {import("./headline.js").Host} host
 * @param {(tab: string) => void} onchoose
 */
export const compareTabs = (host, onchoose) =>
  new Tabs(accepts(host, "tab") ? { ...OF_THIS_GRAPH, [MANY]: "Many graphs" } : OF_THIS_GRAPH, onchoose);
