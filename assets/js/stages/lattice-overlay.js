// @ts-check
// What the browser adds to the lattice's figure: the chosen set's outline, links and path, and its neighbours.

import { sinkTag } from "../graph/tags.js";
import { EDGE, palette } from "../theme.js";

/** @import {DotRows, LatticeCell, LatticeScene} from "../types/scenes.js" */
/** @import {Choice} from "./lattice.js" */

/**
 * @typedef {Record<string, any>} Part a part of a figure, in Plotly's own schema
 * @typedef {{data: Part[], notes: Part[], theme: {text: string, paper: string}, layout: Part}} Figure
 * @typedef {object} State
 * @property {LatticeScene} scene
 * @property {number} step
 * @property {number[]} sinks the set on the graph, in the order in which it is numbered there
 * @property {boolean} numbered whether it is numbered at all
 * @property {boolean} [optimal] whether that set is
 * @property {Choice | null} chosen
 * @property {[number | null, string][]} [outlined] sets with their letters, instead of the chosen one and its witness
 */

const UNLISTED = { hoverinfo: "skip", showlegend: false };
const TIGHT = { showarrow: false, borderpad: 0, borderwidth: 0 };

/**
 * The `amend` for a chart that shows this state.
 * @param {State} state
 * @returns {(data: Part[], notes: Part[], theme: Figure["theme"], layout: Part) => void}
 */
export function drawChoice(state) {
  const { scene, step, chosen } = state;
  const cell = chosen && scene.cells[chosen.id];
  /** @type {[number | null, string][]} */
  const own = cell ? [chosen.id, ...cell.witness].map((id, i) => [id, ["", "X", "Y"][i]]) : [];
  return (data, notes, theme, layout) => {
    const figure = { data, notes, theme, layout };
    const scale = notes[0].font.size / scene.figure.layout.annotations[0].font.size; // as the chart has scaled its text
    if (cell) drawLinks(figure, scene.cells, cell);
    for (const [id, letter] of state.outlined ?? own) outline(figure, scene.cells[id ?? -1], letter, scene.dots);
    if (scale > 1) for (const trace of data) magnify(trace, scale);
    if (!scene.dots) return;
    const { size } = notes.find(({ name }) => name === "size")?.font ?? {}; // as the chart has scaled it
    const atRest = !state.outlined && step === scene.frames.length - 1 && scene.answer !== null;
    const opened = chosen ?? (atRest ? { id: Number(scene.answer) } : null);
    drawNumbers(figure, state, scene.dots, size);
    drawTargets(figure, state, scene.dots);
    if (opened && scene.dots.listed) drawNeighbours(figure, state, scene.dots, opened, size);
  };
}

/**
 * Markers and lines grow with the text, for the back row.
 * @param {Part} trace
 * @param {number} scale
 */
function magnify({ marker, line }, scale) {
  if (line?.width) line.width *= scale;
  if (Array.isArray(marker?.size)) marker.size = marker.size.map((/** @type {number} */ size) => size * scale);
  else if (marker?.size) marker.size *= scale;
}

/**
 * @param {Figure} figure
 * @param {LatticeCell[]} cells
 * @param {LatticeCell} cell
 */
function drawLinks({ data, theme }, cells, cell) {
  for (const trace of data) if (trace.mode === "lines" && !trace.xaxis) trace.opacity = 0.4;
  const draw = (/** @type {(LatticeCell | undefined)[][]} */ pairs, /** @type {number} */ width) => {
    const ends = pairs.flatMap(([a, b]) => {
      if (!a?.spot || !b?.spot) return [];
      const way = Math.sign(b.spot[1] - a.spot[1]);
      return [
        [a.spot[0], a.spot[1] + way * a.reach],
        [b.spot[0], b.spot[1] - way * b.reach],
        [null, null],
      ];
    });
    const line = { color: theme.text, width };
    data.push({ x: ends.map(([x]) => x), y: ends.map(([, y]) => y), mode: "lines", line, ...UNLISTED });
  };
  const path = [cell, ...cell.path.map((id) => cells[id ?? -1])];
  draw(
    [...cell.below, ...cell.above].map((id) => [cell, cells[id]]),
    1.3,
  );
  draw(
    path.slice(1).map((next, i) => [path[i], next]),
    cell.box === null ? 2.5 : 4,
  );
}

/**
 * @param {Figure} figure
 * @param {LatticeCell | undefined} cell
 * @param {string} letter
 * @param {DotRows | null} dots
 */
function outline({ data, notes, theme, layout }, cell, letter, dots) {
  if (!cell?.spot) return;
  const [x, y] = cell.spot;
  if (cell.box !== null) Object.assign(notes[cell.box], { bordercolor: theme.text, borderwidth: 3, visible: true });
  else if (dots) {
    const half = dots.column / 2 + 1;
    const y1 = dots.rows[dots.rows.length - 1][1] + 8;
    const line = { color: theme.text, width: 1.5 };
    layout.shapes.push({ type: "rect", x0: x - half, x1: x + half, y0: y - 8, y1, line });
  } else {
    const marker = { symbol: "circle-open", size: 26, color: theme.text, line: { width: 2.5 } };
    data.push({ x: [x], y: [y], mode: "markers", marker, ...UNLISTED });
  }
  const size = notes[cell.box ?? 0].font.size; // as the chart has scaled it
  const look = {
    yshift: ((cell.reach + 13) * size) / 13,
    showarrow: false,
    bgcolor: theme.text,
    font: { color: theme.paper, size },
  };
  if (letter) notes.push({ x, y, text: `<b>${letter}</b>`, ...look });
}

/**
 * Beside each name, the number that its node has on the graph.
 * @param {Figure} figure
 * @param {State} state
 * @param {DotRows} dots
 * @param {number} size
 */
function drawNumbers({ data }, { scene, sinks, numbered, optimal }, { rows }, size) {
  const shown = rows.filter(([node]) => sinks.includes(node));
  const [fill, ink] = optimal ? [palette.optimal, "#fff"] : [palette.sink, palette.ink];
  data.push({
    x: shown.map(() => 12),
    y: shown.map(([, y]) => y),
    text: shown.map(([node]) => (numbered ? sinkTag(scene.graph.labels, sinks.indexOf(node)) : "")),
    mode: "markers+text",
    marker: { symbol: "square", size: size + 1, color: fill },
    textfont: { size: size - 2, color: ink, weight: 700 },
    ...UNLISTED,
  });
}

/**
 * A click anywhere down a column chooses its set.
 * @param {Figure} figure
 * @param {State} state
 * @param {DotRows} dots
 */
function drawTargets({ data }, { scene, step }, { rows }) {
  const points = scene.cells.flatMap(({ spot, step: first }, id) =>
    spot && first <= step ? rows.map(([, y]) => [spot[0], y, id]) : [],
  );
  const [x, y, customdata] = [0, 1, 2].map((part) => points.map((point) => point[part]));
  data.push({ x, y, customdata, mode: "none", ...UNLISTED });
}

/**
 * At the end of each node's row, the set that adding or dropping that node gives.
 * @param {Figure} figure
 * @param {State} state
 * @param {DotRows} dots
 * @param {Choice} opened
 * @param {number} size
 */
function drawNeighbours({ data, notes, theme, layout }, { scene }, { rows, right }, { id, node: picked }, size) {
  const { members, neighbours } = scene.cells[id];
  const heights = new Map(rows);
  const listed = neighbours.filter(([node]) => heights.has(node));
  const y = listed.map(([node]) => heights.get(node));
  const at = (/** @type {number} */ offset) => ({ x: listed.map(() => right + offset), y, ...UNLISTED });
  const customdata = listed.map(([node]) => ({ id, node }));
  const marker = {
    symbol: listed.map(([, , , , , feasible]) => (feasible ? "circle" : "diamond")),
    color: listed.map(([, , , , gapClass]) => scene.gapColours[gapClass]),
    size: size - 2,
    line: { color: EDGE, width: 1 },
  };
  const text = listed.map(([node, , change]) => `${members.includes(node) ? "drop" : "add"} ${change}`);
  data.push({ ...at(10), mode: "markers", marker, customdata });
  data.push({ ...at(18), mode: "text", text, textposition: "middle right", textfont: { size: (size * 11) / 12 } });
  data.push({ ...at(55), mode: "none", customdata });
  const heading = "<b>Change in F</b><br>from this set";
  const place = { x: right + 6, y: 2, xanchor: "left", yanchor: "top", align: "left" };
  notes.push({ ...place, text: heading, font: { size: (size * 11) / 12 }, ...TIGHT });
  const row = heights.get(picked ?? -1);
  if (row === undefined) return;
  const box = { x0: right + 2, x1: layout.xaxis.range[1] - 2, y0: row - 8, y1: row + 8 };
  layout.shapes.push({ type: "rect", ...box, line: { color: theme.text, width: 1.5 } });
}
