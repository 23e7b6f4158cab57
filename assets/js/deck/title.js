// @ts-check
// The line that names the saved view on show, while presenting.

import { button, fill, h, iconButton } from "../dom.js";
import { onSavedViews, savedViews } from "../keeping/saved-views.js";
import { isAsking, onShow } from "../stages/keeper.js";
import { titleOf } from "./list.js";
import { openView, placeOnShow, step } from "./showing.js";

/** The title, with the way to the views before and after it. The page gives up a strip for it. */
export class ViewTitle {
  constructor() {
    this.back = iconButton("back", "Previous view", () => step(-1));
    this.next = iconButton("next", "Next view", () => step(1));
    this.words = h("b.view-words", { "aria-live": "polite" });
    this.place = h("span.hint");
    this.again = button("Back to it", () => openView(savedViews()[placeOnShow()][0]));
    this.element = h(".view-title", {}, this.words, this.again, this.back, this.place, this.next);
    this.stopListening = onSavedViews(this.show);
    addEventListener("sinkopt-kept", this.show);
    this.show();
  }

  show = () => {
    const views = savedViews();
    const at = placeOnShow();
    const record = views[at]?.[1];
    document.documentElement.classList.toggle("so-has-views", views.length > 0);
    const tab = onShow();
    const isOfGraph = tab?.name?.startsWith(String(record?.name)) || record?.state?.page === "learn";
    // A title must not stand over another page or graph.
    const hasLeft = Boolean(record) && !isAsking() && !(isOfGraph && tab?.state?.page === record.state?.page);
    let words = record ? titleOf(record) : `Next: ${views[0] ? titleOf(views[0][1]) : ""}`;
    if (hasLeft) words = `Away from “${words}”`;
    if (this.words.title !== words) fill(this.words, words).title = words;
    this.words.classList.toggle("so-hint", hasLeft || !record);
    this.again.hidden = !hasLeft;
    fill(this.place, `${at + 1} / ${views.length}`);
    this.back.disabled = at <= 0;
    this.next.disabled = at === views.length - 1;
  };

  destroy() {
    this.stopListening();
    removeEventListener("sinkopt-kept", this.show);
  }
}
