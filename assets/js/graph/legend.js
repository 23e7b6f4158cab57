// @ts-check
// The legend on screen: rows of entries under the graph.

import { fill, h, svg } from "../dom.js";
import { svgElement } from "../shapes.js";
import { palette } from "../theme.js";
import { entryShapes, groupEntries, scaleEnds, stepEntries, whatIfEntries } from "./legend-entries.js";

/** @import {Look} from "./types.js" */
/** @import {GraphView} from "./view.js" */

/** Drawn in the page's own colours, so that a change of theme needs no redrawing. */
const LIVE_THEME = { text: "currentColor", paper: "transparent", font: "", unit: 1, least: 0 };

/** @param {GraphView} view */
export function legend(view) {
  const row = h(".legend");
  const groups = h(".group-keys");
  const whatIf = h(".what-if-keys");
  const lighted = h("span.right.lighted");
  view.addEventListener("light", () => {
    const { lit, colouring } = /** @type {Look} */ (view.look);
    const hasEntry = !lit || lit === colouring.ties || colouring.groups?.includes(lit);
    fill(lighted, !hasEntry && entryElement(view, { symbol: "group", text: "its catchment", group: lit }));
  });
  view.addEventListener("show", () => {
    const { look } = view;
    if (!look) return;
    const hadFocus = row.contains(document.activeElement);
    const element = (/** @type {import("./legend-entries.js").Entry} */ entry) => entryElement(view, entry);
    fill(lighted);
    fill(row, stepEntries(look).map(element), lighted, colouringElement(view, look));
    fill(groups, groupEntries(look).map(element));
    fill(whatIf, whatIfEntries(look).map(element));
    if (hadFocus) row.querySelector("select")?.focus();
  });
  return { whatIf, groups, row };
}

/**
 * @param {GraphView} view
 * @param {import("./legend-entries.js").Entry} entry
 */
function entryElement(view, entry) {
  const picture = svg(
    "svg",
    { viewBox: "-9 -9 18 18", "aria-hidden": "true" },
    entryShapes(entry, [0, 0], LIVE_THEME).map(svgElement),
  );
  const { group } = entry;
  const lights = group && { onpointerenter: () => view.light(group), onpointerleave: () => view.light(null) };
  return h("span.key", { title: entry.text, ...lights }, picture, h("span", {}, entry.text));
}

/**
 * @param {GraphView} view
 * @param {Look} look
 */
function colouringElement(view, { layer, colouring, places }) {
  const { layers } = view;
  if (!layers.length || (layers.length === 1 && layer && !colouring.scale)) return null;
  const options = layers.map((one) => h("option", { value: one.id, selected: one === layer }, one.name));
  const none = !layer && h("option", { value: "", selected: true }, "colour by");
  const select = h("select.quiet", { "aria-label": "Colour nodes by" }, none, options);
  select.onchange = () => view.colourBy(select.value);
  const [low, high] = colouring.scale ? scaleEnds(colouring.scale) : [];
  const repeats = layer?.kind === "catchment" && places.size > palette.groups.length;
  const name = layer && layers.length === 1 ? layer.name : select;
  return h("span.key.right", {}, name, low && ` ${low}`, high && [h("i.scale"), high], repeats && "colours repeat");
}
