// @ts-check
// What the lesson's modules pass to each other.

/** @import {Slide} from "../types/scenes.js" */

/**
 * @typedef {object} Lecturer what a board may ask of the lesson
 * @property {(slide: Slide) => void} say shows a sentence and highlights in place of the player's
 * @property {(members: number[] | null, name?: string) => void} point shows a set on the graph for a moment
 *
 * @typedef {object} Board what stands beside the graph
 * @property {HTMLElement} element
 * @property {(slide: Slide, step: number) => unknown} show
 * @property {() => void} [draw]
 * @property {() => void} [destroy]
 */

export {};
