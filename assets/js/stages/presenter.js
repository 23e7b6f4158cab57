// @ts-check
// Presenter mode: its switch, its key, and the K and ν that stand in for the sidebar. The tab remembers the mode.

import { ViewList } from "../deck/list.js";
import { ViewTitle } from "../deck/title.js";
import { fill, h, isBehindDialog } from "../dom.js";
import { isPresenting } from "../theme.js";

/** @import {PresenterScene} from "../types/scenes.js" */

const KEY = "sinkopt.presenting";
const REMINDER_MS = 1500;

/** The stage beside the navigation that holds the saved views, and presenter mode's switch and controls. */
export default class Presenter {
  /** @type {PresenterScene} */
  scene = { presenting: false, controls: null };
  reminder = 0;
  /** The K that was last asked for, so that quick clicks add up. */
  k = 0;

  /**
   * @param {HTMLElement} root
   * @param {{send: (name: string, value: object) => void}} host
   */
  constructor(root, host) {
    this.host = host;
    /** @type {(text: string, name: string, by: number) => HTMLButtonElement} */
    const stepper = (text, name, by) =>
      h("button.button", { type: "button", "aria-label": name, onclick: () => this.changeK(by) }, text);
    this.steppers = [stepper("−", "One sink fewer", -1), stepper("+", "One sink more", 1)];
    this.kText = h("b");
    this.nuText = h("b.nu");
    this.nu = h("input.scrubber", { type: "range", min: 0.01, max: 1, step: 0.01, "aria-label": "Threshold ν" });
    this.nu.oninput = () => fill(this.nuText, `ν = ${this.nu.value}`);
    this.nu.onchange = () => host.send("nu", { value: Number(this.nu.value) });
    this.controls = h(".presenter-controls", {}, this.steppers[0], this.kText, this.steppers[1], this.nuText, this.nu);
    this.toggle = h("button.button", { type: "button", onclick: () => this.present(!isPresenting()) });
    this.toggle.ariaKeyShortcuts = "P";
    const list = new ViewList(() => this.present(true));
    const title = new ViewTitle();
    fill(root, this.controls, list.element, this.toggle, title.element);
    document.addEventListener("keydown", this.onkey);
    /** @type {{destroy(): void}[]} */
    this.parts = [this, list, title];
    this.present(remembered());
  }

  /** @param {KeyboardEvent} event */
  onkey = (event) => {
    const typing = "textarea, select, input:not([type=range], [type=checkbox], [type=radio])";
    const isTyping = event.target instanceof Element && event.target.closest(typing);
    if (isTyping || isBehindDialog() || event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
    if (event.key.toLowerCase() === "p") this.present(!isPresenting());
  };

  /** @param {PresenterScene} scene */
  update(scene) {
    this.scene = scene;
    if (scene.controls) {
      this.k = scene.controls.k;
      const { nu } = scene.controls;
      this.nu.hidden = this.nuText.hidden = nu === null;
      this.nu.value = nu;
      fill(this.nuText, `ν = ${Number(nu?.toPrecision(4))}`);
    }
    this.show();
    this.tell();
  }

  /** @param {number} by */
  changeK(by) {
    this.k += by;
    this.host.send("k", { value: this.k });
    this.show();
  }

  /** @param {boolean} on */
  present(on) {
    document.documentElement.classList.toggle("so-presenting", on);
    try {
      sessionStorage.setItem(KEY, String(on));
    } catch {} // without storage the mode lasts until a reload
    this.show();
    this.tell();
  }

  show() {
    const { controls } = this.scene;
    this.controls.hidden = !(controls && isPresenting());
    this.toggle.textContent = isPresenting() ? "Exit" : "Present";
    this.toggle.title = `${isPresenting() ? "Leave presenter mode" : "Large text and no sidebar"} (P)`;
    fill(this.kText, `K = ${this.k}`);
    this.steppers[0].disabled = this.k <= 1;
    this.steppers[1].disabled = this.k >= (controls?.mostK ?? 0);
  }

  /** The server lays out figures for large text, and a message to it can be lost while a page changes. */
  tell() {
    clearTimeout(this.reminder);
    if (this.scene.presenting === isPresenting()) return;
    this.host.send("presenting", { on: isPresenting(), at: Date.now() });
    this.reminder = setTimeout(() => this.tell(), REMINDER_MS);
  }

  destroy() {
    clearTimeout(this.reminder);
    document.removeEventListener("keydown", this.onkey);
  }
}

function remembered() {
  try {
    return sessionStorage.getItem(KEY) === "true";
  } catch {
    return isPresenting();
  }
}
