// @ts-check
// Compare's tab on the guarantees: one sentence, the guarantees that hold, and the rest folded away.

import { fill, h } from "../dom.js";

/** @import {ClaimCard, GuaranteesTab} from "../types/scenes.js" */

const VERDICTS = {
  holds: "✓ holds",
  "does not apply": "does not apply",
  vacuous: "true, but says nothing",
  "too large to compute": "too large to compute",
};

/**
 * News of the optimum arrives unasked, so what is being read stays open.
 * @param {HTMLElement} pane
 * @param {GuaranteesTab} guarantees
 */
export function showGuarantees(pane, { lead, promise, claims }) {
  const open = Array.from(pane.querySelectorAll("details[open]"), (one) => one.getAttribute("data-name"));
  const holding = claims.filter(({ verdict }) => verdict === "holds");
  const rest = claims.filter((claim) => !holding.includes(claim));
  const summary = `${rest.length} of the paper's ${claims.length} guarantees add${rest.length > 1 ? "" : "s"} nothing here`;
  fill(
    pane,
    h("p.lead", {}, lead),
    h("p.promise", {}, promise),
    h(".cards", {}, holding.map(card)),
    rest.length > 0 &&
      h("details.rest", { "data-name": "rest" }, h("summary", {}, summary), h(".cards", {}, rest.map(card))),
  );
  for (const one of pane.querySelectorAll("details")) one.open = open.includes(one.getAttribute("data-name"));
}

/** @param {ClaimCard} claim */
function card({ name, title, verdict, hypothesis, conclusion, formula, working, terms }) {
  const source = h("span.source", {}, `${name}: ${VERDICTS[verdict]}`);
  return h(
    "details.card",
    { "data-name": name },
    h("summary", {}, h("b", {}, title), h("span.conclusion", {}, conclusion), source),
    h(
      ".formula",
      {},
      h("p", {}, h("b", {}, "When it applies. "), hypothesis),
      h(
        "ul.terms",
        {},
        terms.map((term) => h("li", {}, term)),
      ),
      h("b", {}, formula),
      working.map((line) => h("div", {}, line)),
    ),
  );
}
