// How one step's marks look on the graph: shading, sinks, rings and names.

import { number, shorten } from "./dom.js";
import { EDGE, heat, palette } from "./theme.js";

const SYMBOLS = { "hitting time": "h = ", "F as the only sink": "F = ", gain: "gain ", "loss if dropped": "loss " };

/** The colour scale for some node values. Sinks and non-candidates take no part. */
export function scaleOf(values, sinks, shade) {
  let [low, high] = [Infinity, -Infinity];
  values.forEach((value, node) => {
    if (Number.isFinite(value) && (shade.ofSinks || !sinks.has(node))) [low, high] = [Math.min(low, value), Math.max(high, value)];
  });
  if (low > high) return null;
  if (shade.range) [low, high] = shade.range;
  const log = shade.name !== "hitting time" && low > 0 && high > 50 * low;
  const level = log ? Math.log : (value) => value;
  const share = (value) => {
    const along = high - low > 1e-6 * Math.abs(high) ? (level(value) - level(low)) / (level(high) - level(low)) : 0.3;
    return shade.reversed ? 1 - along : along;
  };
  return { ends: shade.reversed ? [high, low] : [low, high], log, share };
}

/** One node, about the point (x, y). `look` is the view's current state. */
export function nodeShapes(look, node, x, y) {
  const { radius, marks, sinks, colours, shares } = look;
  const sink = sinks.has(node);
  const r = sink ? Math.max(radius * 1.05, 6) : radius;
  const fill = sink ? (marks.optimal ? palette.optimal : palette.sink) : `rgb(${colours[node]})`;
  const shapes = [{ kind: sink ? "square" : "circle", x, y, r, fill, stroke: sink ? look.theme.text : EDGE, width: sink ? 1.6 : 1.1 }];
  const inside = insideText(look, node);
  if (inside) {
    const light = sink ? marks.optimal : shares[node] > 0.75;
    const size = Math.min(19, radius * (inside.length > 2 ? 0.85 : 1.1));
    shapes.push({ kind: "text", x, y: y + 0.5, text: inside, size, bold: sink, fill: light ? "#fff" : palette.ink });
  }
  return shapes;
}

function insideText({ radius, keys, labels, shortNames }, node) {
  if (radius < 9) return "";
  return keys ? keys[node] ?? "" : shortNames ? labels[node] : "";
}

export function ringShapes(look, toScreen) {
  const { radius, marks } = look;
  const r = Math.max(radius, 5.5) * 1.45 + 2;
  const ring = (node, style) => {
    const [x, y] = toScreen(node);
    return { kind: "circle", x, y, r, ...style };
  };
  const shapes = (marks.bold ?? []).map((ends) => ({
    kind: "line", points: trimmed(ends.map(toScreen), radius + 1), stroke: palette.sink, width: Math.min(5, radius / 2),
  }));
  for (const node of marks.rings ?? []) shapes.push(ring(node, { stroke: palette.greedy, width: 2.5, dash: [5, 3] }));
  if (marks.pick != null) shapes.push(ring(marks.pick, { stroke: look.theme.text, width: 2.5 }));
  return shapes;
}

export function trimmed([[x1, y1], [x2, y2]], by) {
  const share = Math.min(0.5, by / (Math.hypot(x2 - x1, y2 - y1) || 1));
  const [dx, dy] = [(x2 - x1) * share, (y2 - y1) * share];
  return [[x1 + dx, y1 + dy], [x2 - dx, y2 - dy]];
}

/** Names beside nodes, most important first, each only where it covers no other name. */
export function labelShapes(look, toScreen, measure) {
  const { radius, marks, sinks, labels, values, width, height, theme, keys } = look;
  const visible = labels.map((_, node) => node).filter((node) => {
    const [x, y] = toScreen(node);
    return x > 0 && y > 0 && x < width && y < height;
  });
  const few = labels.length <= 16;
  const marked = new Set([marks.pick, ...(sinks.size <= 24 ? sinks : []), ...(marks.rings?.length <= 12 ? marks.rings : [])]);
  const wanted = visible.filter((node) => marked.has(node) || (visible.length <= 130 && (!keys || keys[node] || few)));
  const importance = (node) => (node === marks.pick ? 4 : sinks.has(node) ? 3 : marked.has(node) ? 2 : look.shares[node] || 0);
  wanted.sort((a, b) => importance(b) - importance(a));

  const box = (node) => {
    const [x, y] = toScreen(node);
    const r = sinks.has(node) ? Math.max(radius, 6) : radius;
    return [x - r, y - r, x + r, y + r];
  };
  const nodes = visible.length <= 300 ? visible.map(box) : [];
  const taken = visible.filter((node) => marked.has(node)).map(box);
  const meets = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
  const shapes = [];
  for (const node of wanted) {
    const bold = marked.has(node) && (sinks.has(node) || node === marks.pick);
    const inside = insideText(look, node);
    const short = shorten(labels[node], few ? 32 : 20);
    const name = inside === labels[node] ? "" : short;
    const value = few && Number.isFinite(values?.[node]) && (look.shade.ofSinks || !sinks.has(node)) ? `${SYMBOLS[look.shade.name] ?? ""}${number(values[node], 3)}` : "";
    const text = [name, value].filter(Boolean).join(": ");
    if (!text) continue;
    const size = (bold || few ? 14 : 12) * look.textScale;
    const [w, half] = [measure(text, size, bold) / 2 + 2, size / 2 + 1];
    const [x, y] = toScreen(node);
    const ringed = node === marks.pick || marks.rings?.includes(node);
    const gap = ringed ? Math.max(radius, 5.5) * 1.45 + 4 : (sinks.has(node) ? Math.max(radius, 6) : radius) + 2;
    const sides = [[x, y + gap + half], [x, y - gap - half], [x + gap + w, y], [x - gap - w, y]];
    const boxes = sides.map(([cx, cy]) => [cx - w, cy - half, cx + w, cy + half]);
    const free = boxes.filter((b) => b[0] >= 0 && b[1] >= 0 && b[2] <= width && b[3] <= height && !taken.some((other) => meets(b, other)));
    const spot = free.find((b) => !nodes.some((other) => meets(b, other))) ?? (marked.has(node) ? free[0] : null);
    if (!spot) continue;
    taken.push(spot);
    shapes.push({ kind: "text", x: spot[0] + w, y: spot[1] + half, text, size, bold, fill: theme.text, stroke: theme.paper, width: 3.5 });
  }
  return shapes;
}

/** The legend as a row under a saved picture. `entries` are the class of each key and its words. */
export function legendShapes({ height, theme }, entries) {
  const looks = {
    "so-sink": { kind: "square", fill: palette.sink },
    "so-optimal": { kind: "square", fill: palette.optimal },
    "so-pick": { kind: "circle", stroke: theme.text, width: 2 },
    "so-ring": { kind: "circle", stroke: palette.greedy, width: 2, dash: [4, 2] },
  };
  let x = 16;
  return entries.flatMap(([name, text]) => {
    const [left, y, span] = [x, height + 12, 6 * text.length];
    x += span + 30;
    const look = looks[name] ?? { kind: "circle", fill: `rgb(${heat(0.8)})` };
    return [{ ...look, x: left, y, r: 6 }, { kind: "text", x: left + 11, y, text, size: 12, fill: theme.text, align: "start" }];
  });
}

export const restingColour = (count) => heat(count > 600 ? 0.45 : 0.24);
