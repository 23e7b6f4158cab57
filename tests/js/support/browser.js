// As much of a browser as the scripts need in order to load and to build elements. Import it before them.

import { setPalette } from "../../../assets/js/theme.js";

/** The links that have been clicked in order to save a file. */
export const downloads = [];

/** An element that holds its attributes and children, and is never laid out. */
class Element {
  attributes = {};
  childNodes = [];
  classList = new Set();
  offsetParent = {};

  constructor(tag) {
    this.tag = tag;
  }

  get children() {
    return this.childNodes.filter((child) => child instanceof Element);
  }

  get textContent() {
    return this.childNodes.map((child) => child.textContent ?? child).join("");
  }

  set textContent(text) {
    this.childNodes = [text];
  }

  setAttribute(name, value) {
    this.attributes[name] = String(value);
  }

  append(...children) {
    this.childNodes.push(...children);
  }

  replaceChildren(...children) {
    this.childNodes = children;
  }

  click() {
    if (this.download) downloads.push(this);
    this.onclick?.();
  }

  /** Every letter is 7 pixels wide. */
  getContext() {
    return { measureText: (text) => ({ width: 7 * text.length }) };
  }

  /** The elements inside it that have a tag. */
  all(tag) {
    return this.children.flatMap((child) => [...(child.tag === tag ? [child] : []), ...child.all(tag)]);
  }
}

/** Local or session storage, which refuses a write that would take it past its `quota` of characters. */
export class Storage {
  #quota;

  constructor(quota = Infinity) {
    this.#quota = quota;
  }

  getItem(key) {
    return Object.hasOwn(this, key) ? this[key] : null;
  }

  removeItem(key) {
    delete this[key];
  }

  setItem(key, text) {
    if (Object.values({ ...this, [key]: text }).join("").length > this.#quota) throw new Error("Storage is full");
    this[key] = text;
  }
}

/** Put something on the global object, where a later Node may have one of its own. */
export function provide(globals) {
  for (const [name, value] of Object.entries(globals)) {
    Object.defineProperty(globalThis, name, { value, configurable: true, writable: true });
  }
}

provide({
  document: Object.assign(new EventTarget(), {
    createElement: (tag) => new Element(tag),
    createElementNS: (_, tag) => new Element(tag),
    querySelectorAll: () => [],
    documentElement: { style: { setProperty() {} } },
  }),
  addEventListener() {},
  localStorage: new Storage(),
  sessionStorage: new Storage(),
});

setPalette({
  sink: "#e69f00",
  optimal: "#d1242f",
  method: "#1f83c9",
  greedy: "#009e73",
  walker: "#b8338a",
  ink: "#16212e",
  heat: ["#ffffff", "#000000"],
  groups: ["#ff0000", "#00ff00", "#0000ff"],
});
