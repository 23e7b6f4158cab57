// A cursor over frames that are all in the browser already: first, back, play, next, last, scrubber, speed.

import { directionOf, leaveView } from "./deck/clicker.js";
import { fill, h, icon, iconButton } from "./dom.js";
import { latestEpoch } from "./views.js";

/** How long a sentence stays up, in milliseconds: a glance at the picture, and then 200 words a minute. */
export const readingTime = (text) => 1200 + 300 * (text.match(/[^\s=]+/g)?.length ?? 0);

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
  /** @type {((direction: number) => void) | null} called with 1 or -1 for a step past either end */
  onbeyond = null;
  /** The step that saved work was opened at. A saved view's steps begin there. */
  opening = { epoch: null, step: 0 };

  /** `onstep(step)` draws a step. `pace(step)` is how long it lasts at normal speed, in milliseconds. */
  constructor(onstep, pace) {
    Object.assign(this, { onstep, pace, timer: null });
    this.toggle = iconButton("play", "Play", () => this.playOrPause());
    this.toggle.classList.add("so-primary");
    this.scrubber = h("input.scrubber", { type: "range", min: 0, "aria-label": "Step", oninput: () => this.jump(+this.scrubber.value) });
    this.counter = h("span.counter");
    this.speed = speedSelect([0.5, 1, 2, 4], () => this.playing && this.schedule());
    this.element = h(".player", {},
      iconButton("first", "First step", () => this.jump(0)),
      iconButton("back", "Previous step", () => this.move(-1)),
      this.toggle,
      iconButton("next", "Next step", () => this.move(1)),
      iconButton("last", "Last step", () => this.jump(Infinity)),
      this.scrubber, this.counter, this.speed);
    this.onkey = (event) => {
      const direction = directionOf(event);
      if (!direction || !this.element.offsetParent) return;
      event.preventDefault();
      this.press(direction);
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
    const drawn = this.jump(step);
    this.noteOpening();
    return drawn;
  }

  noteOpening() {
    if (this.opening.epoch !== latestEpoch()) this.opening = { epoch: latestEpoch(), step: this.step };
  }

  /** The keys run on into the next saved view, and back into the one before. The buttons stay in this one. */
  press(direction) {
    this.noteOpening();
    const isAtEnd = direction > 0 ? this.bookmark === null : [0, this.opening.step].includes(this.step);
    if (isAtEnd && leaveView(direction, Boolean(this.onbeyond))) this.pause();
    else this.move(direction);
  }

  move(direction) {
    const step = this.step + direction;
    if (step < 0 || step >= this.length) this.onbeyond?.(direction);
    else this.jump(step);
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
    }, this.pace(this.step) / this.speed.value);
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
