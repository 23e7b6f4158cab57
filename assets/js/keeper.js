// Unseen. It hands a link to the server, keeps the work across a reload, and reports where the players stand.
//
// The work is stored in this tab alone. `session` tells the server's current session from the one that
// the stored work came from: if they differ, the page was reloaded or the server restarted.

import { allViews, onViews } from "./views.js";

const STORE = "sinkopt";
const LINK = "#w=";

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
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.sendViews(), 120);
    });
    const onhash = () => this.openLink();
    addEventListener("hashchange", onhash);
    this.parts = [{ destroy: () => (stop(), removeEventListener("hashchange", onhash)) }];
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
    this.sendViews();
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

  sendViews() {
    const text = JSON.stringify(allViews());
    if (this.asked || text === (this.sent ?? "{}")) return;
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
