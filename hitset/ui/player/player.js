/** The player for one run. It keeps the step; Python is asked only for frames that it lacks. */

import { Card } from "./card.js";
import { Chart } from "./charts.js";
import { el, iconButton, watchTheme } from "./dom.js";
import { FrameCache, Messenger, outlinesOf } from "./frames.js";
import { Ladder } from "./ladder.js";
import { Stage } from "./stage.js";
import { Transport } from "./transport.js";
import { linkedView, putInAddress } from "./views.js";

/** @type {Map<string, number>} where each run was left, for a visitor who comes back from another page */
const leftAt = new Map();

export class Player {
  /**
   * @param {HTMLElement} root
   * @param {any} data from `embed.py`
   * @param {((question: any) => void)|null} send
   */
  constructor(root, data, send) {
    this.root = root;
    this.messenger = new Messenger(send);
    this.transport = new Transport(root, this);
    const onkeydown = (event) => event.key === "Enter" && this.find(event.target.value);
    const finder = el("input.hs-find", {
      type: "search",
      placeholder: "Find a vertex",
      "aria-label": "Find a vertex",
      onkeydown,
    });
    const listeners = {
      clicked: (v) => this.choose(v),
      viewed: (view) => {
        this.stage.use(view);
        this.remember(this.transport.position);
      },
      go: (time) => this.transport.jump(time),
    };
    this.stage = new Stage(listeners, [
      iconButton("present", "Present (F)", () => this.present(!this.presenting)),
    ]);
    this.stage.menu.before(finder);
    if (data.link) this.stage.wanted = linkedView();
    this.card = new Card();
    this.ladder = new Ladder(
      (rule, backwards) => this.seek(rule, backwards),
      (hinted) => {
        this.stage.mark({ hinted });
        this.stage.again();
      },
    );
    this.outcome = el("div.hs-outcome");
    this.stage.key.after(this.outcome);
    this.whatIf = el("div.hs-what-if", { hidden: "" });
    this.stage.key.before(this.whatIf);
    this.side = el("div.hs-side", {}, this.card.element, this.ladder.element);
    this.below = el("div.hs-below");
    this.charts = [];
    root.classList.toggle("hs-compact", data.compact);
    root.append(
      el("div.hs-main", {}, this.stage.element, this.transport.element, this.side),
      this.below,
    );
    document.addEventListener(
      "fullscreenchange",
      () => document.fullscreenElement || this.present(false),
    );
    watchTheme(root, (theme) => {
      this.theme = theme;
      for (const part of [this.stage, ...this.charts]) part.setTheme(theme);
    });
  }

  /** @param {any} data */
  update({ runs, windows, answer, start, link, compact, autoplay, whatIf }) {
    const [run] = outlinesOf(runs, this.messenger) ?? [];
    if (!run) return;
    const fresh = run.id !== this.cache?.run.id;
    Object.assign(this, { link, asksWhatIf: whatIf });
    if (fresh)
      this.load(run, compact, Boolean(windows[0][0]?.frames[0].scene ?? this.messenger.send));
    this.cache.whole = !this.messenger.send;
    for (const window of windows[0]) this.cache.accept(window);
    this.shown = null;
    const { transport } = this;
    if (fresh) {
      transport.jump(start ?? leftAt.get(run.id) ?? 0);
      if (autoplay && !leftAt.has(run.id)) transport.setPlaying(true);
    } else if (this.messenger.settle(answer) && answer.found)
      this.tellFate(answer.found, answer.vertex ?? undefined);
    else this.draw(transport.position, transport.progress);
  }

  /**
   * @param {any} run
   * @param {boolean} compact
   * @param {boolean} closeUps whether its frames have them
   */
  load(run, compact, closeUps) {
    this.cache = new FrameCache(run);
    this.aside = this.messenger.open = null;
    this.stage.load(run, closeUps);
    this.ladder.load(run);
    this.transport.load(run.steps, [{ run, span: 1 }]);
    this.transport.markKernel(compact ? null : run.kernelAt);
    this.outcome.textContent = run.outcome;
    const picking = run.rules.filter(({ picks }) => picks).map(({ colour }) => colour);
    const slices = picking.map((colour, i) => `${colour} 0 ${(i + 1) / picking.length}turn`);
    this.root.style.setProperty("--hs-picked", `conic-gradient(${slices})`);
    for (const chart of this.charts) chart.remove();
    const listeners = {
      go: (time) => this.transport.jump(time),
      seek: (bar) => this.seek(this.ladder.rungs[bar]?.i, false),
    };
    this.charts = compact ? [] : run.charts.map((chart) => new Chart(chart, listeners));
    this.charts.forEach((chart, i) => {
      (i ? this.below : this.side).append(chart.element);
      chart.setTheme(this.theme);
    });
  }

  /**
   * @param {number} time
   * @returns {boolean}
   */
  ready(time) {
    this.messenger.ask([this.cache], [this.cache.missing(time)]);
    return Boolean(this.cache.frame(time));
  }

  /**
   * @param {number} position
   * @param {number} progress
   */
  draw(position, progress) {
    const { run } = this.cache;
    const { sweeping, fast } = this.transport;
    if (`${[position, sweeping]}` !== this.shown) {
      this.shown = `${[position, sweeping]}`;
      [this.frame, this.time] = this.cache.shownAt(position, sweeping);
      const { frame, time } = this;
      if (!sweeping) this.ready(time);
      if (this.aside?.time !== time) this.aside = null;
      this.stage.mark({ selected: this.aside?.vertex });
      this.card.show(run, frame, time, this.aside?.text);
      this.offerWhatIf(this.asksWhatIf ? this.aside?.vertex : null);
      this.root.classList.toggle("hs-ended", time === run.steps);
      this.root.dataset.step = frame.glance && !sweeping ? "" : time;
      this.ladder.show(frame);
      const counts = this.ladder.rungs.map(({ i }) => frame.counts[i]);
      for (const chart of this.charts) chart.show(time, counts);
      clearTimeout(this.resting);
      this.resting = setTimeout(() => this.remember(time), 200);
    }
    this.stage.show(this.frame, this.time, progress, fast);
  }

  /**
   * The address bar holds the step and the view, so that a link opens the same frame.
   * @param {number} time
   */
  remember(time) {
    leftAt.set(this.cache.run.id, time);
    if (!this.link || !this.root.isConnected) return;
    putInAddress("step", time);
    putInAddress("view", this.stage.wanted);
  }

  /** @param {number|null} [vertex] the one that is chosen */
  offerWhatIf(vertex) {
    this.whatIf.hidden = !Number.isInteger(vertex);
    if (this.whatIf.hidden) return;
    const { scene, map } = this.cache.run;
    const name = scene?.nodes[vertex].name ?? map?.names[vertex] ?? "it";
    const choice = (must, words) => {
      const onclick = () => this.messenger.ask([this.cache], [null], { whatIf: { vertex, must } });
      return el("button.hs-button.hs-worded", { type: "button", onclick }, words);
    };
    const question = el("span", {}, "What if ", el("b", {}, name));
    this.whatIf.replaceChildren(
      question,
      choice(true, "must be picked?"),
      choice(false, "must not?"),
    );
  }

  /** @param {number|undefined} v the vertex that was clicked, or found */
  choose(v) {
    const fate = this.stage.fateOf(v);
    if (!fate || fate[0]) this.tellFate(fate, v);
    else if (this.messenger.send)
      this.messenger.ask([this.cache], [this.transport.position], { vertex: v });
    else this.tellFate([`This step settles \x02${this.cache.run.map.names[v]}\x03.`, fate[1]], v);
  }

  /**
   * @param {[string, number|null]|undefined} fate words, and the step to go to
   * @param {number} [vertex]
   */
  tellFate(fate, vertex) {
    const time = fate?.[1] || this.transport.position;
    if (!fate && !this.aside) return;
    this.aside = fate && { text: fate[0], time, vertex };
    this.shown = null;
    this.transport.jump(time);
  }

  /**
   * @param {number|undefined} rule
   * @param {boolean} backwards
   */
  seek(rule, backwards) {
    if (!this.cache.run.rules[rule]?.total) return;
    const { position } = this.transport;
    const time = this.cache.nextUse(rule, position, backwards);
    if (time !== null) this.transport.jump(time);
    else this.messenger.ask([this.cache], [position], { rule, backwards });
  }

  /** @param {string} text */
  find(text) {
    const name = text.trim();
    if (!name) return;
    const { scene, map } = this.cache.run;
    const v = (scene?.nodes.map((node) => node.name) ?? map?.names ?? []).indexOf(name);
    if (v >= 0 && this.stage.fateOf(v)) this.choose(v);
    else if (this.messenger.send)
      this.messenger.ask([this.cache], [this.transport.position], { find: name });
    else this.tellFate([`There is no vertex \x02${name}\x03.`, null]);
  }

  /** @returns {Record<string, () => void>} keys beyond the transport's own */
  keys() {
    const { transport } = this;
    const clicker = {
      PageDown: () => transport.next(),
      PageUp: () => transport.jump(transport.position - 1),
      Escape: () => this.present(false),
    };
    return { f: () => this.present(!this.presenting), ...(this.presenting ? clicker : {}) };
  }

  /**
   * The presenter's view: the whole screen and large type.
   * @param {boolean} on
   */
  present(on) {
    if (on === Boolean(this.presenting)) return;
    this.presenting = on;
    this.root.classList.toggle("hs-presenting", on);
    this.stage.enlarge(on);
    // Where full screen is not allowed, the player fills the window all the same.
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }
}
