// @ts-check
// The faint coastlines behind a map.

import { unpack } from "../dom.js";
import { palette } from "../theme.js";

/** @import {Point, Shape} from "./types.js" */

/**
 * @param {string} packed points, with a NaN after each line
 * @returns {Point[][]}
 */
export function coastlines(packed) {
  const values = unpack(packed);
  /** @type {Point[][]} */
  const lines = [[]];
  for (let at = 0; at < values.length; at += 2) {
    if (Number.isNaN(values[at])) lines.push([]);
    else lines[lines.length - 1].push([values[at], values[at + 1]]);
  }
  return lines.filter((line) => line.length);
}

/**
 * @param {Point[][]} lines
 * @param {(point: Point) => Point} project
 * @returns {Shape[]}
 */
export const coastShapes = (lines, project) =>
  lines.map((line) => ({ kind: "line", points: line.map(project), stroke: `${palette.coast}66`, width: 0.9 }));
