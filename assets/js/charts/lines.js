// @ts-check
// Plotly draws a shape several times as quickly as a trace. So lines that take no hover are drawn as shapes.

/** @import {Part} from "./fewer-parts.js" */

/**
 * Lines and filled outlines become paths beneath all traces, with one path for all that look alike.
 * @param {Part[]} traces
 * @returns {{shapes: Part[], traces: Part[]}} the paths, and the traces that are left
 */
export function linesAsShapes(traces) {
  /** @param {Part} trace */
  const isOutline = ({ mode, fill, hoverinfo }) => hoverinfo === "skip" && (mode === "lines" || fill === "toself");
  /** @type {Map<string, Part>} */
  const shapes = new Map();
  for (const trace of traces.filter(isOutline)) {
    const { line = { width: 0 }, fillcolor, opacity, xaxis: xref = "x", yaxis: yref = "y" } = trace;
    const look = { type: "path", layer: "below", line, fillcolor, opacity, xref, yref };
    const key = JSON.stringify(look);
    shapes.set(key, { ...look, path: (shapes.get(key)?.path ?? "") + pathOf(trace) });
  }
  return {
    shapes: [...shapes.values()].filter(({ path }) => path),
    traces: traces.filter((trace) => !isOutline(trace)),
  };
}

/**
 * A trace's points as an SVG path. A null lifts the pen.
 * @param {Part} trace
 * @returns {string}
 */
function pathOf({ x, y }) {
  const commands = x.map((/** @type {number | null} */ across, /** @type {number} */ i) =>
    across === null ? "" : `${(x[i - 1] ?? null) === null ? "M" : "L"}${across},${y[i]}`,
  );
  return commands.join("");
}
