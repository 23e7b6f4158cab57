// @ts-check
// What the graph's modules pass to each other. `figures/scenes/types.py` describes the parts that Python sends.

/**
 * @typedef {[number, number]} Point
 * @typedef {[number, number, number, number]} Box left, top, right, bottom
 * @typedef {number[]} Rgb
 * @typedef {{text: string, paper: string, font: string, unit: number, least: number}} Theme see `themeOf`
 * @typedef {(text: string, size: number, bold?: boolean) => number} Measure
 * @typedef {{kind: "circle" | "square" | "line" | "text"} & Record<string, unknown>} Shape as `shapes.js` paints it
 *
 * @typedef {{kept: number[], forbidden: number[], walkers: number[] | null, attribute: string | null}} Marked
 * @typedef {{name: string, values: (number | string | null)[], numeric: boolean}} Column
 *
 * @typedef {object} Drawing
 * @property {string[]} labels
 * @property {Point[]} points
 * @property {string} [key]
 * @property {string} [caption]
 * @property {string | number[]} [degrees] packed, or plain
 * @property {Marked} [marked]
 * @property {{edges: {from: number, to: number}[]}} [network]
 *
 * @typedef {object} Shade
 * @property {string} name
 * @property {number} array
 * @property {boolean} [reversed]
 * @property {boolean} [bare]
 * @property {boolean} [ofSinks]
 * @property {number} [chances]
 * @property {[number, number]} [range]
 *
 * @typedef {object} Marks
 * @property {number[]} [sinks]
 * @property {boolean} [numbered]
 * @property {number[]} [shares]
 * @property {string} [sinkName]
 * @property {boolean} [optimal]
 * @property {number | null} [pick]
 * @property {string} [pickName]
 * @property {number[]} [tied]
 * @property {number[]} [greedy]
 * @property {number[]} [stuck]
 * @property {number[]} [gone]
 * @property {string} [goneName]
 * @property {number[]} [other]
 * @property {string} [otherName]
 * @property {number[][][]} [walks]
 * @property {[number, number][]} [bold]
 * @property {Shade[]} [shades]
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
 * @property {(node: number) => number | string | null} value
 * @property {(node: number) => string} text empty where there is no value
 * @property {(node: number) => string} [caption] what a graph of a few nodes prints beside one
 * @property {() => Colouring} colouring
 *
 * @typedef {object} Look everything that one picture depends on
 * @property {string[]} labels
 * @property {boolean} shortNames
 * @property {ArrayLike<number>} degrees
 * @property {Marked} marked
 * @property {Marks} marks
 * @property {Map<number, number>} places each sink's place in `marks.sinks`
 * @property {Layer | undefined} layer
 * @property {Colouring} colouring
 * @property {Group | null} lit the only nodes that are not faded
 * @property {number | null} chosen
 * @property {number} width
 * @property {number} height
 * @property {number} radius
 * @property {Theme} theme
 * @property {(node: number) => Point} toScreen
 */

export {};
