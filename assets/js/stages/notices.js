// @ts-check
// What stands beside the answer: how the graph is walked, and the notices.

import { h } from "../dom.js";

/**
 * The first notice is in view where there is room, and all of them on a click, without moving anything else.
 * A redrawn list stays open.
 * If the walk ignores some of what the graph holds, that is said instead, with a button that changes it.
 * @param {readonly string[] | undefined} texts
 * @param {import("./headline.js").Host} host
 */
export function notices(texts, host) {
  if (!texts?.length) return null;
  const open = document.querySelector(".so-notices[open] li")?.textContent === texts[0];
  const count = h("b", {}, texts.length > 1 ? `${texts.length} notes ` : "Note ");
  const items = texts.map((text) => h("li", {}, text));
  const summary = h("summary", {}, h("span.first-note", {}, count, !host.ignored && h("span", {}, texts[0])));
  const list = h("details.notices", { open }, summary, h("ul", {}, items));
  if (!host.ignored) return list;
  const onclick = () => host.send?.("walk", { at: Date.now() });
  const title = "Walk the graph as its file gives it. The switches in the sidebar change that back";
  const use = h("button.link", { type: "button", onclick, title }, "Use them");
  return h(".walk", {}, `${host.ignored}. `, use, " ", list);
}
