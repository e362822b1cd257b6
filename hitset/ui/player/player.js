/** The player for one run. It keeps the step; Python is asked only for frames that it lacks. */

import { Chart } from "./charts.js";
import { el, iconButton, watchTheme } from "./dom.js";
import { FrameCache, Messenger } from "./frames.js";
import { Card, Ladder } from "./narration.js";
import { Stage } from "./stage.js";
import { Transport } from "./transport.js";

/** @type {Map<string, number>} where each run was left, for a visitor who comes back from another page */
const leftAt = new Map();

export class Player {
  /**
   * @param {HTMLElement} root
   * @param {any} data from `hitset.ui.player.messages`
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
      clicked: (node) => this.tellFate(node?.fate, node?.id),
      go: (time) => this.transport.jump(time),
    };
    this.stage = new Stage(data.runs[0], listeners, [
      iconButton("present", "Present (F)", () => this.present(!this.presenting)),
    ]);
    this.stage.menu.before(finder);
    this.card = new Card();
    this.ladder = new Ladder((rule, backwards) => this.seek(rule, backwards));
    this.outcome = el("div.hs-outcome");
    this.stage.key.after(this.outcome);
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
  update({ runs: [run], windows, answer, start, link, compact, autoplay }) {
    const fresh = run.id !== this.cache?.run.id;
    this.link = link;
    if (fresh) this.load(run, compact);
    this.cache.whole = !this.messenger.send;
    for (const window of windows[0]) this.cache.accept(window);
    this.shown = null;
    const { transport } = this;
    if (fresh) {
      transport.jump(start ?? leftAt.get(run.id) ?? 0);
      if (autoplay && !leftAt.has(run.id)) transport.setPlaying(true);
    } else if (this.messenger.settle(answer) && answer.found) this.tellFate(answer.found);
    else this.draw(transport.position, transport.progress);
  }

  /**
   * @param {any} run
   * @param {boolean} compact
   */
  load(run, compact) {
    this.cache = new FrameCache(run);
    this.aside = this.messenger.open = null;
    this.stage.load(run);
    this.ladder.load(run);
    this.transport.load(run.steps, [{ run, span: 1 }]);
    this.outcome.textContent = run.outcome;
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
   * @param {number} time
   * @param {number} progress
   */
  draw(time, progress) {
    const { run } = this.cache;
    const frame = this.cache.frame(time);
    if (time !== this.shown) {
      this.shown = time;
      this.ready(time);
      if (this.aside?.time !== time) this.aside = null;
      this.stage.picture.selected = this.aside?.vertex;
      this.card.show(run, frame, time, this.aside?.text);
      this.root.classList.toggle("hs-ended", time === run.steps);
      this.root.dataset.step = frame ? time : "";
      if (frame) this.ladder.show(frame);
      for (const chart of this.charts)
        chart.show(time, frame && this.ladder.rungs.map(({ i }) => frame.counts[i]));
      clearTimeout(this.resting);
      this.resting = setTimeout(() => this.remember(time), 200);
    }
    this.stage.show(frame, time, progress);
  }

  /**
   * The address bar holds the step, so that a link opens the same frame.
   * @param {number} time
   */
  remember(time) {
    leftAt.set(this.cache.run.id, time);
    if (!this.link || !this.root.isConnected) return;
    const address = new URL(location.href);
    if (time) address.searchParams.set("step", time);
    else address.searchParams.delete("step");
    history.replaceState(history.state, "", address);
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
    const nodes =
      this.cache.run.scene?.nodes ??
      [...this.cache.windows.values()].flat().flatMap((frame) => frame.scene.nodes);
    const node = nodes.find((one) => one.name === name);
    if (node) this.tellFate(node.fate, node.id);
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
    this.stage.picture.ownView = false;
    // Where full screen is not allowed, the player fills the window all the same.
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }
}
