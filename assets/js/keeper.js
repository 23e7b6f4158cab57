// Unseen. It hands a link to the server, keeps the work across a reload, and reports where the players stand.
//
// The work is stored in this tab alone. `session` tells the server's current session from the one that
// the stored work came from: if they differ, the page was reloaded or the server restarted.

import { allViews, onViews } from "./views.js";

const STORE = "sinkopt";
const LINK = "#w=";

// A click outside the stages may have asked for a page that the server has not yet begun.
let lastRequest = -Infinity;
addEventListener("click", ({ target }) => target.closest?.(".so-stage") || (lastRequest = performance.now()), true);

function stored() {
  try {
    return JSON.parse(sessionStorage.getItem(STORE));
  } catch {
    return null;
  }
}

export default class Keeper {
  constructor(root, host) {
    this.host = host;
    const stop = onViews(() => {
      this.save();
      this.sendSoon();
    });
    const onhash = () => this.openLink();
    addEventListener("hashchange", onhash);
    this.parts = [{ destroy: () => (stop(), clearTimeout(this.timer), removeEventListener("hashchange", onhash)) }];
  }

  update(scene) {
    const newSession = scene.session !== this.scene?.session;
    this.scene = scene;
    if (newSession && !this.openLink(stored())) {
      const work = stored();
      if (work && work.session !== scene.session) this.ask({ work });
    }
    if (this.asked === scene.answered) this.asked = null;
    document.documentElement.classList.toggle("so-restoring", Boolean(this.asked));
    this.save();
    this.sendSoon();
  }

  /** A link's contents follow the #, which browsers never send in a request. */
  openLink(work) {
    if (!location.hash.startsWith(LINK)) return false;
    this.ask({ link: location.hash.slice(LINK.length), work });
    history.replaceState(history.state, "", location.pathname + location.search);
    return true;
  }

  ask(request) {
    this.asked = `${Date.now()}`;
    this.host.send("restore", { ...request, id: this.asked });
  }

  sendSoon() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.sendViews(), 120);
  }

  /** Never while a page is being sent: a fragment's rerun just as a full run ends makes Streamlit drop its last elements. */
  sendViews() {
    const text = JSON.stringify(allViews());
    if (this.asked || text === (this.sent ?? "{}")) return;
    const running = document.querySelector("[data-test-script-state]:not([data-test-script-state=notRunning])");
    if (running || performance.now() - lastRequest < 250) return this.sendSoon();
    this.sent = text;
    this.host.send("views", { views: allViews(), sent: Date.now() });
  }

  save() {
    if (this.asked || !this.scene) return;
    const { session, graph, spare, state } = this.scene;
    try {
      if (graph) sessionStorage.setItem(STORE, JSON.stringify({ session, graph, spare, state: { ...state, views: allViews() } }));
      else sessionStorage.removeItem(STORE);
    } catch (error) {
      console.warn("The work could not be kept for a reload", error);
    }
  }
}
