// @ts-check
// What the lesson's modules pass to each other. `figures/scenes/lesson/types.py` describes what Python sends.

/** @import {Drawing, Marks} from "../graph/types.js" */
/** @import {Course, Moment} from "../stages/standings.js" */

/**
 * @typedef {object} Slide
 * @property {string} text
 * @property {Marks} marks
 * @property {number} [nu]
 * @property {number} [rings]
 * @property {Moment} [standing]
 * @property {"lose" | "borrow"} [task]
 * @property {[number, number]} [move]
 * @property {number} [lender]
 * @property {string} [refused]
 *
 * @typedef {{members: number[], cost: number, rank: number}} RankedSet
 * @typedef {{sets: {members: number[], text: string}[], links: [number, number][], moves: Record<string, Slide>}} Family
 * @typedef {{text: string, choices: string[], answer: string, explanation: string}} Quiz
 *
 * @typedef {object} Picture
 * @property {Drawing} graph
 * @property {string} graphTitle
 * @property {string[]} arrays
 * @property {Slide[]} slides
 * @property {Slide[]} [byNode]
 * @property {string} [boardTitle]
 * @property {RankedSet[]} [ranks]
 * @property {Course} [course]
 * @property {Family} [family]
 * @property {object} [chart]
 *
 * @typedef {{tab: string, title: string, text: string, picture: Picture, quiz: Quiz, button: string}} Part
 *
 * @typedef {object} Lecturer what a board may ask of the lesson
 * @property {(slide: Slide) => void} say shows a sentence and marks in place of the player's
 * @property {(members: number[] | null, name?: string) => void} point shows a set on the graph for a moment
 *
 * @typedef {object} Board what stands beside the graph
 * @property {HTMLElement} element
 * @property {(slide: Slide, step: number) => unknown} show
 * @property {() => void} [draw]
 * @property {() => void} [destroy]
 */

export {};
