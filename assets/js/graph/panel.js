// @ts-check
// A graph view in a panel, with its legend, a way to find a node, and buttons that save it.

import { h } from "../dom.js";
import { panel } from "../parts.js";
import { finder } from "./finder.js";
import { legend } from "./legend.js";
import { saveGraph } from "./saving.js";
import { GraphView } from "./view.js";

/**
 * @param {{click?: (node: number | null) => void, find?: (node: number) => void}} gestures with `find`, it has a finder
 */
export function graphPanel(gestures = {}) {
  const view = new GraphView(gestures);
  const { whatIf, groups, row } = legend(view);
  const frame = h(".graph-frame", {}, view.element);
  /** @type {(format: string, name: string, title: string) => void} */
  const save = (format, _, title) => saveGraph(view, format, view.heading || title);
  const parts = panel("graph-panel", { element: frame, fit: () => view.fit(), save }, whatIf, groups, row);
  if (gestures.find) parts.header.append(finder(view, gestures.find));
  return { view, frame, whatIf, ...parts };
}
