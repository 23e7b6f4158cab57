// @ts-check
// All that lies above the nodes, the edges and the walkers.

import { labelShapes } from "./labels.js";
import { boldShapes, boxAbout, canNumber, lostShapes, lostSpot, squareShapes, squaresOf, symbolsOn } from "./nodes.js";

/** @import {Box, Look, Measure} from "./types.js" */

/**
 * A sink whose name finds no room carries its number.
 * @param {Look} look
 * @param {Measure} measure
 * @param {Box[]} reserved
 */
export function overlayOf(look, measure, reserved = []) {
  const squares = squaresOf(look);
  const spot = lostSpot(look);
  const cross = spot ? [boxAbout(spot, 10)] : [];
  const { shapes: names, named } = labelShapes(look, squares, measure, [...reserved, ...cross]);
  const isNumbered = (/** @type {number} */ node) =>
    canNumber(look, squares.size) && (look.highlights.numbered || !named.has(node));
  const sinks = squareShapes(look, squares, isNumbered);
  const [under, over] = [false, true].map((onSinks) => symbolsOn(look, squares, onSinks));
  return {
    squares,
    shapes: [...boldShapes(look), ...lostShapes(look), ...under, ...sinks, ...over, ...names],
  };
}

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/**
 * @param {string} font
 * @returns {Measure}
 */
export const measureIn = (font) => (text, size, bold) => {
  ruler.font = `${bold ? 700 : 400} ${size}px ${font}`;
  return ruler.measureText(text).width;
};
