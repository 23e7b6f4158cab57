// @ts-check
// What a sink and a walker are called. A report's Answer page may have the sender's own words for them.

const PLAIN = {
  sink: { one: "sink", many: "sinks", a: "a sink" },
  walker: { one: "walker", many: "walkers", a: "a walker" },
};

export const terms = { ...PLAIN };

/** @param {object} given */
export function setTerms(given) {
  Object.assign(terms, PLAIN, given);
}

/** @param {string} words for the start of a sentence */
export const opening = (words) => words.slice(0, 1).toUpperCase() + words.slice(1);
