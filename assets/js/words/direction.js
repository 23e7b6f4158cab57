// @ts-check
// Names in Hebrew or Arabic among words that run from left to right.

const LETTER = "[\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc]";
const NAME = new RegExp(`${LETTER}(?:[ '".…\\u200c-]*(?:${LETTER}|[0-9]))*`, "g");
const LEFT_TO_RIGHT_MARK = "\u200e";

/**
 * The text with an unseen mark after each such name, or it would draw the next number or name into its own direction.
 * `plain` in `sinkopt/figures/style.py` does the same for Plotly.
 * @param {string} text
 */
export const namesApart = (text) =>
  text.replace(NAME, (name, at) => (at + name.length < text.length ? name + LEFT_TO_RIGHT_MARK : name));
