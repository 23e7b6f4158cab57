// @ts-check
// What the graph's modules pass to each other.

/** @import {Drawing, Highlights, Marked} from "../types/scenes.js" */

/**
 * @typedef {[number, number]} Point
 * @typedef {[number, number, number, number]} Box left, top, right, bottom
 * @typedef {number[]} Rgb
 * @typedef {{text: string, paper: string, font: string, unit: number, least: number}} Theme see `themeOf`
 * @typedef {(text: string, size: number, bold?: boolean) => number} Measure
 * @typedef {{kind: "circle" | "square" | "line" | "text"} & Record<string, unknown>} Shape as `shapes.js` paints it
 *
 * @typedef {Pick<Drawing, "labels" | "points"> & Partial<Omit<Drawing, "degrees">> & {degrees?: string | number[]}} Graph
 *   a `Drawing` from Python, or the editor's own, which has less and does not pack its degrees
 *
 * @typedef {{text: string, colour: Rgb, has(node: number): boolean}} Group
 *
 * @typedef {object} Colouring
 * @property {Rgb[]} colours
 * @property {{ends: number[], log: boolean}} [scale]
 * @property {Group} [ties] the nodes in no catchment
 * @property {Group[]} [groups]
 * @property {number[]} [merits] from 0 to 1, where the values say which nodes matter at this step
 *
 * @typedef {object} Layer a value for each node, by which nodes can be coloured and sorted
 * @property {string} id
 * @property {string} name
 * @property {"shade" | "catchment" | "attribute"} kind
 * @property {(node: number) => number | string | boolean | null} value
 * @property {(node: number) => string} text empty where there is no value
 * @property {(node: number) => string} [caption] what a graph of a few nodes prints beside one
 * @property {() => Colouring} colouring
 *
 * @typedef {object} Look the graph's appearance: everything that one picture depends on
 * @property {string[]} labels
 * @property {boolean} shortNames
 * @property {ArrayLike<number>} degrees
 * @property {Marked} marked
 * @property {Record<string, any>[]} arrows the edges that have arrowheads, as vis-network takes them
 * @property {Highlights} highlights
 * @property {Map<number, number>} places each sink's place in `highlights.sinks`
 * @property {Layer | undefined} layer
 * @property {Colouring} colouring
 * @property {Group | null} lit the only nodes that are not faded
 * @property {number | null} chosen
 * @property {number} width
 * @property {number} height
 * @property {number} radius
 * @property {string} names which are drawn
 * @property {Theme} theme
 * @property {(node: number) => Point} toScreen
 */

export {};
