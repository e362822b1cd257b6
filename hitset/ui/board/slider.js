/** A screen with a slider. Each of its values has a run, which came with the screen. */

import { el } from "../player/dom.js";
import { Diagrams } from "../player/drawing/diagram.js";
import { TONES } from "./marks.js";
import { Note, wordButton } from "./parts.js";
import { BoardScreen } from "./screens.js";

const LEAF_TONES = [
  { id: "solution", colour: TONES.pick },
  { id: "dead-end", colour: TONES.bad },
];

export class SlideScreen extends BoardScreen {
  /**
   * @param {HTMLElement} holder
   * @param {any} screen from learn/slider.py
   * @param {{moved: () => void}} course
   */
  constructor(holder, screen, course) {
    const { name, runs, start } = screen;
    super(
      holder,
      screen,
      runs.flatMap(({ frames }) => frames),
    );
    Object.assign(this, { course, unit: "step", note: new Note(), facts: el("dl.hs-facts") });
    this.slider = el("input", {
      type: "range",
      "aria-label": name,
      min: runs[0].value,
      max: runs.at(-1).value,
      value: start,
      oninput: () => this.slid(),
      onpointerup: () => this.board.takeKeys(), // the arrow keys go on stepping
    });
    this.ticks = runs.map(({ value }) => el("span", {}, `${value}`));
    const scale = el("div", {}, this.slider, el("div", { "aria-hidden": "true" }, ...this.ticks));
    this.skip = wordButton("", () => this.go(this.position < this.length ? this.length : 0));
    this.key.after(this.skip);
    this.diagrams = new Diagrams((time) => this.go(time));
    this.board.element.after(this.diagrams.element);
    const dial = el("div.hs-dial", { title: "↑ ↓" }, el("b", {}, name), scale);
    this.side.append(dial, this.facts, this.note.element);
    this.load();
    this.show();
  }

  load() {
    this.run = this.screen.runs.find(({ value }) => value === this.slider.valueAsNumber);
    this.length = this.run.frames.length - 1;
    this.diagrams.load({ ...this.screen.figure, rules: LEAF_TONES, diagrams: this.run.diagrams });
    for (const tick of this.ticks)
      tick.classList.toggle("hs-term", tick.textContent === this.slider.value);
  }

  /** The new run opens at its end, so that sliding compares the outcomes. */
  slid() {
    this.load();
    this.go(this.length);
  }

  /** @param {number} position */
  go(position) {
    this.position = position;
    this.show();
    this.course.moved();
  }

  show() {
    const frame = this.run.frames[this.position];
    const ended = this.position === this.length;
    this.board.still(frame.figure ?? this.screen.figure, frame);
    this.diagrams.show(this.position);
    this.facts.replaceChildren(
      ...frame.facts.map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", {}, value))),
    );
    const lead = this.position ? `Step ${this.position} of ${this.length}` : "At the start";
    this.note.say("plain", lead, frame.text);
    this.skip.textContent = ended ? "Step through it" : "Skip to the end";
    this.skip.hidden = !this.length;
  }

  /** @type {(key: string) => boolean} */
  press(key) {
    const by = { ArrowUp: 1, ArrowDown: -1 }[key];
    if (by) {
      this.slider.stepUp(by);
      this.slid();
    } else if (key === "Home" || key === "End") this.go(key === "End" ? this.length : 0);
    else return false;
    return true;
  }
}
