// @ts-check
// Which of the lesson's puzzles the student has won. The browser keeps that if it lets a file store anything.

const KEY = "sinkopt.solved";

/** @type {Set<string>} */
const solved = new Set();
try {
  for (const label of localStorage.getItem(KEY)?.split(" ") ?? []) solved.add(label);
} catch {
  // Without storage they last until the file is closed.
}

/** @param {string} label */
export const isSolved = (label) => solved.has(label);

/** @param {string} label */
export function noteSolved(label) {
  solved.add(label);
  try {
    localStorage.setItem(KEY, [...solved].join(" "));
  } catch {
    // As above.
  }
}
