// What lies where on the drawing canvas, and what is drawn over it.

import { clamp } from "./dom.js";
import { walkedWeight } from "./editor/weights.js";
import { trimmed } from "./shapes.js";
import { palette } from "./theme.js";

/** A point in view that is clear of `taken`, and otherwise as close as can be to `near`. */
export function freeSpot(view, taken, near) {
  const [others, anchors] = [taken.map(view.project), near.length ? near.map(view.project) : [[view.width / 2, view.height / 2]]];
  let [best, least] = [null, Infinity];
  for (let i = 1; i <= 300; i++) {
    const spot = [30 + ((i * 0.7549) % 1) * (view.width - 60), 30 + ((i * 0.5698) % 1) * (view.height - 60)];
    const from = ([x, y]) => Math.hypot(x - spot[0], y - spot[1]);
    const cost = Math.max(...anchors.map(from)) - 20 * Math.min(95, ...others.map(from));
    if (cost < least) [best, least] = [spot, cost];
  }
  return view.toWorld(best);
}

/** Of two opposite arcs, the one whose head is nearer. */
export function arcAt(view, graph, [x, y]) {
  let [found, least] = [null, 7];
  graph.arcs.forEach(([u, v], arc) => {
    const [[x1, y1], [x2, y2]] = [u, v].map(view.toScreen);
    const along = clamp(((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / ((x2 - x1) ** 2 + (y2 - y1) ** 2 || 1), 0, 1);
    const distance = Math.hypot(x - x1 - along * (x2 - x1), y - y1 - along * (y2 - y1)) - 0.01 * along;
    if (distance < least) [found, least] = [arc, distance];
  });
  return found;
}

/** Weights, the selection, the keyboard's cursor, and what a drag would do if it ended now. */
export function decorations({ view, graph, selection, pending, cursor, scene }) {
  const { text, paper } = view.look.theme;
  const ring = ([x, y], more, style) => ({ kind: "circle", x, y, r: view.radius + more, stroke: palette.method, width: 3, ...style });
  const shapes = graph.arcs.length > 120 ? [] : graph.arcs.map(([u, v], arc) => [u, v, walkedWeight(graph, arc, scene.directed)]).filter((arc) => arc[2] !== null).map(([u, v, weight]) => {
    const [[x1, y1], [x2, y2], along] = [view.toScreen(u), view.toScreen(v), scene.directed ? 0.62 : 0.5];
    return { kind: "text", x: x1 + along * (x2 - x1), y: y1 + along * (y2 - y1), text: `${weight}`, size: 13, fill: text, stroke: paper, width: 4 };
  });
  for (const [node, weight] of graph.arcs.length > 120 ? [] : (graph.loops ?? [])) {
    const [angle, [x, y], far] = [view.surface.loops.get(node)?.angle, view.toScreen(node), 2.1 * view.radius + 8];
    if (angle !== undefined && weight !== null) shapes.push({ kind: "text", x: x + (far + 8) * Math.cos(angle), y: y + far * Math.sin(angle), text: `${weight}`, size: 13, fill: text, stroke: paper, width: 4 });
  }
  if (selection?.node !== undefined) shapes.push(ring(view.toScreen(selection.node), 6));
  if (selection?.arc !== undefined) shapes.unshift({ kind: "line", points: trimmed(graph.arcs[selection.arc].slice(0, 2).map(view.toScreen), view.radius), stroke: palette.method, width: 5 });
  if (cursor !== null && cursor < graph.nodes.length) shapes.push(ring(view.toScreen(cursor), 11, { stroke: text, width: 1.5, dash: [3, 3] }));
  if (pending) {
    const target = view.nodeAt(pending.point);
    const joining = target !== null && target !== pending.node;
    const end = joining ? view.toScreen(target) : pending.point;
    shapes.push({ kind: "line", points: trimmed([view.toScreen(pending.node), end], view.radius), stroke: palette.method, width: joining ? 4 : 1.5, dash: joining ? [] : [4, 4] });
    shapes.push(ring(end, joining ? 6 : 0, joining ? {} : { dash: [4, 4], width: 2 }));
  }
  return shapes;
}
