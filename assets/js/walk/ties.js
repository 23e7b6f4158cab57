// @ts-check
// When two values of F count as equal. The browser's are less exact than those of `method/ties.py`.

const TOLERANCE = 1e-7;

/** @type {(cost: number, other: number) => boolean} */
export const beats = (cost, other) => cost + TOLERANCE * cost < other;

/** @type {(cost: number, other: number) => boolean} */
export const ties = (cost, other) => !beats(cost, other) && !beats(other, cost);
