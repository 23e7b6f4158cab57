// @ts-check
// Values of F side by side, by the rules of `method/results/digits.py` and `verdict.py`.

import { number } from "../dom.js";
import { beats } from "../walk/ties.js";

/**
 * Four, or as many more as tell apart the values that do not tie.
 * @param {number[]} costs
 */
export function tellingDigits(costs) {
  const sorted = costs.toSorted((a, b) => a - b);
  const isAlike = (/** @type {number} */ digits) =>
    sorted.some(
      (high, i) => beats(sorted[i - 1], high) && high.toPrecision(digits) === sorted[i - 1].toPrecision(digits),
    );
  let digits = 4;
  while (digits < 11 && isAlike(digits)) digits++;
  return digits;
}

/**
 * How much less `cost` is than `other`. It is rounded down, so that it claims no more than is so.
 * @param {number} cost
 * @param {number} other
 */
export function saving(cost, other) {
  const share = 100 * (1 - cost / other);
  const unit = 10 ** Math.min(0, Math.floor(Math.log10(share)) - 1);
  return `${number(Math.floor(share / unit + 1e-6) * unit, 2)}%`;
}
