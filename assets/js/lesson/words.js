// @ts-check
// A part's title, paragraphs and question.

import { fill, h, unbroken } from "../dom.js";

/** What was answered to each question, for as long as the tab is open. @type {Map<string, string>} */
const answers = new Map();

/** @param {import("../types/scenes.js").PartScene} part */
export function wordsOf({ title, text, quiz }) {
  const paragraph = (/** @type {string} */ line) =>
    h(
      "p",
      {},
      line.split("**").map((run, i) => (i % 2 ? h("b", {}, run) : run)),
    );
  return [h("h2", {}, title), ...text.split("\n").map(paragraph), question(quiz)];
}

/** @param {import("../types/scenes.js").Quiz} quiz */
function question({ text, choices, answer, explanation }) {
  const reply = h("p.reply", { "aria-live": "polite" });
  const show = () => {
    const given = answers.get(text);
    for (const [i, button] of buttons.entries()) button.ariaPressed = String(choices[i] === given);
    if (given === undefined) return;
    reply.classList.toggle("so-wrong", given !== answer);
    fill(reply, h("b", {}, given === answer ? "✓ Right. " : `✗ It is “${answer}”. `), unbroken(explanation));
  };
  const buttons = choices.map((choice) => {
    const onclick = () => {
      answers.set(text, choice);
      show();
    };
    return h("button.button", { type: "button", onclick }, choice);
  });
  show();
  const group = h(".choices", { role: "group", "aria-label": text }, buttons);
  return h(".quiz", {}, h("p", {}, unbroken(text)), group, reply);
}
