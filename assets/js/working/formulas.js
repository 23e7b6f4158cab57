// @ts-check
// The working's formulas and its matrix, as MathML, which the browser itself typesets.

import { fill, h } from "../dom.js";

/** @import {Line, WorkingStep} from "../types/scenes.js" */
/** @typedef {string | [string, string]} Piece */

/** @type {(tag: string, ...children: (Node | string)[]) => Element} */
function math(tag, ...children) {
  const element = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  element.append(...children);
  return element;
}

/** @param {Piece} piece */
function typeset(piece) {
  if (typeof piece !== "string")
    return math("mfrac", ...piece.map((half) => math("mtext", h("span", {}, subscripted(half)))));
  return /^[=≈+−·]$/.test(piece) ? sign(piece) : math("mtext", h("span", {}, subscripted(piece)));
}

/** @param {string} text */
function sign(text) {
  const made = math("mo", text);
  made.setAttribute("form", "infix"); // though a line may be broken before it
  return made;
}

/**
 * With P_A, F_max and F_min as they are written.
 * @param {string} text
 */
export const subscripted = (text) =>
  text.split(/(?<=\b[PF])_(A|max|min)\b/).map((run, i) => (i % 2 ? h("sub", {}, run) : run));

/**
 * @param {Line[]} lines
 * @param {(node: number | null) => void} point
 */
export function linesOf(lines, point) {
  const items = lines.map(([parts, node, isBest]) => {
    const formulas = parts.map((part) => math("math", ...part.map(typeset)));
    const pointing = { onpointerenter: () => point(node), onpointerleave: () => point(null) };
    return h(isBest ? "li.equation.best" : "li.equation", node === null ? {} : pointing, formulas);
  });
  return h("ul.equations", {}, items);
}

/**
 * @param {WorkingStep} step
 * @param {string[]} symbols
 * @param {(from: number | null, to?: number) => void} point
 */
export function matrixOf({ matrix, crossed }, symbols, point) {
  /** @type {(tag: string, ...nodes: number[]) => HTMLElement} */
  const cell = (tag, ...nodes) => h(nodes.some((node) => crossed.includes(node)) ? `${tag}.crossed` : tag);
  const heading = (/** @type {number} */ node, /** @type {string} */ scope) =>
    Object.assign(fill(cell("th", node), symbols[node]), { scope, onpointerenter: () => point(node) });
  const rows = matrix.map((row, i) => {
    const entries = row.map((chance, j) => {
      const entry = fill(cell("td", i, j), [chance].flat().join("/"));
      entry.classList.toggle("so-zero", chance === "0");
      return Object.assign(entry, { onpointerenter: () => (chance === "0" ? point(null) : point(i, j)) });
    });
    return h("tr", {}, heading(i, "row"), entries);
  });
  const columns = symbols.map((_, node) => heading(node, "col"));
  const top = h("tr", {}, h("th", { scope: "col" }, "P"), columns);
  return h("table.matrix", { onpointerleave: () => point(null) }, h("thead", {}, top), h("tbody", {}, rows));
}
