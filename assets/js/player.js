// A cursor over frames that are all in the browser already: first, back, play, next, last, scrubber, speed.

import { fill, h, icon, iconButton } from "./dom.js";

const KEYS = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1 };

export function speedSelect(speeds, onchange) {
  const options = speeds.map((speed) => h("option", { value: speed, selected: speed === 1 }, `${speed}×`));
  return h("select.select", { "aria-label": "Speed", title: "Speed", onchange }, options);
}

export function showPlaying(toggle, playing) {
  toggle.setAttribute("aria-label", (toggle.title = playing ? "Pause" : "Play"));
  fill(toggle, icon(playing ? "pause" : "play"));
}

export class Player {
  step = 0;
  length = 1;

  /** `onstep(step)` draws a step. `pace` is the time between steps at normal speed, in milliseconds. */
  constructor(onstep, pace = 2600) {
    Object.assign(this, { onstep, pace, timer: null });
    this.toggle = iconButton("play", "Play", () => this.playOrPause());
    this.toggle.classList.add("so-primary");
    this.scrubber = h("input.scrubber", { type: "range", min: 0, "aria-label": "Step", oninput: () => this.jump(+this.scrubber.value) });
    this.counter = h("span.counter");
    this.speed = speedSelect([0.5, 1, 2, 4], () => this.playing && this.schedule());
    this.element = h(".player", {},
      iconButton("first", "First step", () => this.jump(0)),
      iconButton("back", "Previous step", () => this.jump(this.step - 1)),
      this.toggle,
      iconButton("next", "Next step", () => this.jump(this.step + 1)),
      iconButton("last", "Last step", () => this.jump(Infinity)),
      this.scrubber, this.counter, this.speed);
    this.onkey = (event) => {
      const busy = event.target.closest?.("input, select, textarea, [role=slider], [role=radiogroup], [role=dialog]");
      if (!(event.key in KEYS) || busy || event.altKey || event.metaKey || !this.element.offsetParent) return;
      event.preventDefault();
      this.jump(this.step + KEYS[event.key]);
    };
    document.addEventListener("keydown", this.onkey);
  }

  get playing() {
    return this.timer !== null;
  }

  /** What to remember: null stands for the last step, however many there come to be. */
  get bookmark() {
    return this.step === this.length - 1 ? null : this.step;
  }

  load(length, step) {
    this.length = length;
    this.scrubber.max = length - 1;
    return this.jump(step);
  }

  jump(step) {
    this.pause();
    return this.go(step);
  }

  go(step) {
    this.scrubber.value = this.step = Math.max(0, Math.min(this.length - 1, step));
    this.counter.textContent = `${this.step + 1} / ${this.length}`;
    return this.onstep(this.step);
  }

  playOrPause() {
    if (this.playing) return this.pause();
    if (this.bookmark === null) this.go(0);
    showPlaying(this.toggle, true);
    this.schedule();
  }

  schedule() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.go(this.step + 1);
      if (this.bookmark === null) this.pause();
      else this.schedule();
    }, this.pace / this.speed.value);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = null;
    showPlaying(this.toggle, false);
  }

  destroy() {
    this.pause();
    document.removeEventListener("keydown", this.onkey);
  }
}
