/** Play, pause, step and scrub: the buttons, the keys, the timeline and the animation's clock. */

import { el, figure, icon, iconButton, reducedMotion } from "./dom.js";
import { freshCanvas } from "./drawing/paint.js";

const SPEEDS = [0.5, 1, 2, 4, 16, 64];
const FAST = 16; // from this speed on, no step can be read
const SWEEP_MS = 8000;
const LONG_RUN = 200; // steps; such a run plays in one sweep, unless the user chooses a speed
const STEP_MS = 1500;
const REST_MS = 900;
const TYPING =
  "input:not(.hs-slider), textarea, select, [contenteditable], [role=combobox], [role=listbox], [role=menu], dialog, [role=dialog], [role=slider], [role=radiogroup], [role=tablist], [role=grid]";

/** @type {Transport|null} with several players on a page, the keys go to the one last touched */
let listening = null;

export class Transport {
  /**
   * @param {HTMLElement} root the player
   * @param {{draw: (position: number, progress: number) => void, ready: (position: number) => boolean}} player
   */
  constructor(root, player) {
    Object.assign(this, { root, player, position: 0, length: 0, playing: false, lanes: [] });
    const jump = (position) => () => this.jump(position());
    this.toggle = el("button.hs-button.hs-play", {
      type: "button",
      onclick: () => this.setPlaying(!this.playing),
    });
    this.back = [
      iconButton(
        "first",
        "First step",
        jump(() => 0),
      ),
      iconButton(
        "previous",
        "Previous step",
        jump(() => this.position - 1),
      ),
    ];
    this.on = [
      iconButton("next", "Next step", () => this.next()),
      iconButton(
        "last",
        "Last step",
        jump(() => this.length),
      ),
    ];
    this.slider = el("input.hs-slider", {
      type: "range",
      min: 0,
      "aria-label": "Step",
      oninput: jump(() => +this.slider.value),
    });
    this.timeline = el("canvas", { "aria-hidden": "true" });
    this.number = el("input.hs-number", {
      type: "number",
      min: 0,
      "aria-label": "Go to position",
      onchange: jump(() => Math.round(+this.number.value)),
    });
    this.kernel = el("button.hs-kernel", { type: "button", hidden: "" }, "kernel");
    this.kernel.title = "The exact rules end here. What is left is the kernel.";
    this.total = el("span");
    this.speed = el(
      "select",
      { "aria-label": "Speed", title: "Speed", onchange: () => this.speedChosen() },
      ...SPEEDS.map((speed) => el("option", { value: speed }, `${speed}×`)),
      el("option", { value: "all" }, `All in ${SWEEP_MS / 1000} s`),
    );
    this.speed.value = 1;
    this.element = el(
      "div.hs-transport",
      {},
      el("div.hs-row", {}, ...this.back, this.toggle, ...this.on),
      el("div.hs-timeline", {}, this.timeline, this.slider, this.kernel),
      el("div.hs-row", {}, this.number, this.total, this.speed),
    );
    this.setPlaying(false);
    new ResizeObserver(() => this.drawTimeline()).observe(this.timeline);
    for (const touch of ["pointerdown", "focusin"])
      root.addEventListener(touch, () => this.listen());
    // After a click with the mouse, Space should play and pause rather than press that button again.
    root.addEventListener(
      "click",
      (event) =>
        event.detail && event.target.closest("button") && root.focus({ preventScroll: true }),
    );
    const keys = (event) =>
      root.isConnected ? this.pressed(event) : document.removeEventListener("keydown", keys);
    document.addEventListener("keydown", keys);
  }

  listen() {
    listening = this;
  }

  /**
   * @param {number} length the last position
   * @param {{run: any, span: number}[]} lanes one per run, with the share of the width that it takes
   * @param {string} [total] the words after the position
   */
  load(length, lanes, total = `/ ${figure(length)}`) {
    Object.assign(this, { length, lanes });
    this.slider.max = this.number.max = length;
    this.number.style.width = `${String(length).length + 1.6}ch`;
    this.total.textContent = total;
    if (!this.ownSpeed) this.speed.value = length > LONG_RUN ? "all" : 1;
    this.drawTimeline();
  }

  /** @param {number|null} position where the run reaches its kernel */
  markKernel(position) {
    this.kernel.hidden = !position;
    this.kernel.style.setProperty("--hs-at", position / this.length);
    this.kernel.onclick = () => this.jump(position);
  }

  /** @param {number} position */
  jump(position) {
    this.setPlaying(false);
    this.go(position, 0);
  }

  next() {
    this.setPlaying(false);
    if (this.position < this.length)
      this.go(this.position + 1, STEP_MS / Math.max(+this.speed.value || 1, 1.3));
  }

  speedChosen() {
    this.ownSpeed = true;
    if (!this.playing) return;
    this.setPlaying(false);
    this.setPlaying(true);
  }

  /** @returns {boolean} whether the position follows the clock, and waits for no frame */
  get sweeping() {
    return this.playing && this.speed.value === "all";
  }

  /** @returns {boolean} */
  get fast() {
    return this.sweeping || (this.playing && this.speed.value >= FAST);
  }

  /** @param {number} from */
  sweep(from) {
    const started = performance.now();
    const tick = () => {
      const position = Math.floor(from + (this.length * (performance.now() - started)) / SWEEP_MS);
      if (position >= this.length) return this.jump(this.length);
      this.go(position, 0);
      if (this.root.isConnected) this.animation = requestAnimationFrame(tick);
    };
    tick();
  }

  /**
   * @param {number} position
   * @param {number} duration of the animation, in milliseconds
   */
  go(position, duration) {
    cancelAnimationFrame(this.animation);
    this.position = Math.min(Math.max(position || 0, 0), this.length);
    this.slider.value = this.number.value = this.position;
    this.slider.setAttribute(
      "aria-valuetext",
      `${this.position} ${this.total.textContent.replace("/", "of")}`,
    );
    for (const button of this.back) button.setAttribute("aria-disabled", this.position === 0);
    for (const button of this.on)
      button.setAttribute("aria-disabled", this.position === this.length);
    const started = performance.now();
    let shown = null;
    const tick = () => {
      if (!this.root.isConnected) return;
      const elapsed = performance.now() - started;
      let progress = duration < 120 ? 1 : Math.min(elapsed / duration, 1);
      if (reducedMotion() && progress < 1) progress = progress < 0.6 ? 0.4 : 1; // two stills
      if (progress !== shown) this.player.draw(this.position, progress);
      this.progress = shown = progress;
      if (this.sweeping) return;
      if (this.playing && elapsed >= duration * (1 + REST_MS / STEP_MS)) {
        if (this.position === this.length) return this.jump(this.length);
        if (shown === 1 && tick.waited && this.player.ready(this.position + 1))
          return this.go(this.position + 1, STEP_MS / this.speed.value);
      }
      tick.waited = true;
      if (progress < 1 || this.playing) this.animation = requestAnimationFrame(tick);
    };
    tick();
  }

  /** @param {boolean} playing */
  setPlaying(playing) {
    const starts = playing && !this.playing;
    const wasFast = !playing && this.fast;
    this.playing = playing;
    if (this.toggle.textContent !== (playing ? "Pause" : "Play")) {
      this.toggle.replaceChildren(icon(playing ? "pause" : "play"), playing ? "Pause" : "Play");
    }
    const from = this.position === this.length ? 0 : this.position;
    if (wasFast) this.go(this.position, 0);
    else if (starts && this.sweeping) this.sweep(from);
    else if (starts) this.go(from + 1, STEP_MS / this.speed.value);
  }

  /** @param {KeyboardEvent} event */
  pressed(event) {
    if (!listening?.root.isConnected) this.listen();
    const { key, target } = event;
    if (
      listening !== this ||
      event.altKey ||
      event.ctrlKey ||
      event.metaKey ||
      target.closest?.(TYPING)
    )
      return;
    if (key === " " && target.closest?.("button, a, summary")) return;
    const actions = {
      ArrowLeft: () => this.jump(this.position - 1),
      ArrowRight: () => this.next(),
      Home: () => this.jump(0),
      End: () => this.jump(this.length),
      " ": () => this.setPlaying(!this.playing),
      ...this.player.keys?.(),
    };
    if (!(key in actions)) return;
    event.preventDefault();
    actions[key]();
  }

  /** A bar for each stretch of the run, in its rules' colours. Exact rules stand lower. */
  drawTimeline() {
    const { pen, width, height } = freshCanvas(this.timeline);
    const lane = height / this.lanes.length;
    this.lanes.forEach(({ run, span }, row) => {
      const pitch = (width * span) / run.timeline.length;
      run.timeline.forEach((stretch, i) => {
        const all = stretch.reduce((sum, [, count]) => sum + count, 0);
        let floor = (row + 1) * lane;
        for (const [rule, count] of stretch) {
          const tall = (((lane - 1) * count) / all) * (run.rules[rule].exact ? 0.6 : 1);
          floor -= tall;
          pen.fillStyle = run.rules[rule].colour;
          pen.fillRect(i * pitch, floor, pitch > 5 ? pitch - 1 : pitch + 0.4, tall);
        }
      });
    });
  }
}
