/** Two to four runs on one instance, side by side under one transport. */

import { Card } from "./card.js";
import { el, figure, sentence, watchTheme } from "./dom.js";
import { FrameCache, Messenger, outlinesOf } from "./frames.js";
import { Stage } from "./stage.js";
import { Transport } from "./transport.js";
import { linkedView, putInAddress } from "./views.js";

export class SideBySide {
  /**
   * @param {HTMLElement} root
   * @param {any} _data
   * @param {((question: any) => void)|null} send
   */
  constructor(root, _data, send) {
    Object.assign(this, { root, lanes: [], messenger: new Messenger(send), view: linkedView() });
    this.transport = new Transport(root, this);
    this.align = el(
      "select",
      { "aria-label": "Align the runs", onchange: () => this.realign() },
      el("option", { value: "step" }, "Align by step"),
      el("option", { value: "share" }, "Align by edges left"),
    );
    this.parting = el(
      "button.hs-button.hs-worded",
      { type: "button", onclick: () => this.goToStep(this.data.parting) },
      "Where they part",
    );
    this.transport.element.append(el("div.hs-row", {}, this.align, this.parting));
    this.grid = el("div.hs-lanes");
    root.classList.add("hs-side-by-side");
    root.append(this.transport.element, this.grid);
    watchTheme(root, (theme) => {
      this.theme = theme;
      for (const { stage } of this.lanes) stage.setTheme(theme);
    });
  }

  /** @param {any} data */
  update(data) {
    const fresh =
      `${data.runs.map((run) => run.id)}` !== `${this.lanes.map(({ cache }) => cache.run.id)}`;
    const runs = outlinesOf(data.runs, this.messenger);
    if (!runs) return;
    this.data = data;
    if (fresh) this.load({ ...data, runs });
    this.messenger.settle(data.answer);
    this.lanes.forEach((lane, i) => {
      for (const window of data.windows[i]) lane.cache.accept(window);
      lane.name.textContent = data.titles[i];
      lane.shown = null;
    });
    if (fresh) this.realign();
    else this.draw(this.transport.position, this.transport.progress);
  }

  /** @param {any} data */
  load({ runs, only, parting, colours }) {
    for (const { stage } of this.lanes) stage.close();
    this.messenger.open = null;
    const viewed = (view) => {
      this.view = view;
      putInAddress("view", view);
      for (const { stage } of this.lanes) stage.use(view);
    };
    this.lanes = runs.map((outline, i) => {
      const rules = outline.rules.map((rule) => ({ ...rule, colour: colours[rule.id] }));
      const run = { ...outline, rules, diagrams: [] };
      const moved = (v, to) => {
        for (const other of this.lanes) if (other !== lane) other.stage.picture?.move(v, to);
      };
      const clicked = (v) => stage.fateOf(v)?.[1] && this.goToStep(stage.fateOf(v)[1]);
      const stage = new Stage({ clicked, moved, viewed, go: (time) => this.goToStep(time) });
      const lane = {
        cache: new FrameCache(run),
        stage,
        card: new Card(),
        name: el("strong"),
        only: el("p.hs-only", { hidden: "" }, ...sentence(only[i].text)),
      };
      // Beside a close-up, the maps of three or four runs would be too small to tell apart.
      stage.wanted = this.view ?? (runs.length > 2 && run.map ? "whole" : undefined);
      stage.load(run, true);
      stage.setTheme(this.theme);
      stage.mark({ ringed: only[i].vertices });
      const head = el("div.hs-lane-name", {}, lane.name);
      lane.element = el("div.hs-lane", {}, head, stage.element, lane.card.element, lane.only);
      return lane;
    });
    this.align.hidden = runs[0].kind.encloses;
    if (this.align.hidden) this.align.value = "step";
    this.grid.dataset.count = runs.length;
    this.grid.replaceChildren(...this.lanes.map(({ element }) => element));
    this.parting.disabled = parting === null;
    this.parting.title =
      parting === null
        ? "The runs take the same steps"
        : `They first differ at step ${figure(parting)}`;
  }

  realign() {
    const runs = this.lanes.map(({ cache }) => cache.run);
    const longest = Math.max(...runs.map((run) => run.steps));
    if (this.align.value === "step")
      this.transport.load(
        longest,
        runs.map((run) => ({ run, span: run.steps / longest })),
      );
    else {
      const byShare = (run) =>
        Array.from(
          { length: 100 },
          (_, share) => run.timeline[this.sampleAt(run, share + 1) - 1] ?? [],
        );
      this.transport.load(
        100,
        runs.map((run) => ({ run: { ...run, timeline: byShare(run) }, span: 1 })),
        "% gone",
      );
    }
    this.transport.jump(0);
  }

  /**
   * @param {any} frame
   * @param {number} time
   * @returns {string}
   */
  comparedWithFirst(frame, time) {
    const same = frame?.text === this.lanes[0].cache.frame(time)?.text;
    return `${same ? "The same step as" : "Here it parts from"} \x02${this.data.titles[0]}\x03.`;
  }

  /** @param {number} time */
  goToStep(time) {
    this.align.value = "step";
    this.realign();
    this.transport.jump(time);
  }

  /**
   * @param {any} run
   * @param {number} share in per cent
   * @returns {number} the first of the run's sampled times at which that share of the edges is gone
   */
  sampleAt({ samples }, share) {
    const first = samples.findIndex(({ edges }) => edges <= samples[0].edges * (1 - share / 100));
    return share === 100 || first < 0 ? samples.length - 1 : first;
  }

  /**
   * @param {number} position
   * @returns {number[]} each run's own time
   */
  times(position) {
    const byStep = this.align.value === "step";
    return this.lanes.map(({ cache: { run } }) =>
      byStep ? Math.min(position, run.steps) : run.samples[this.sampleAt(run, position)].time,
    );
  }

  /**
   * @param {number} position
   * @returns {boolean}
   */
  ready(position) {
    const times = this.times(position);
    const caches = this.lanes.map(({ cache }) => cache);
    this.messenger.ask(
      caches,
      caches.map((cache, i) => cache.missing(times[i])),
    );
    return caches.every((cache, i) => cache.frame(times[i]));
  }

  /**
   * @param {number} position
   * @param {number} progress
   */
  draw(position, progress) {
    const { sweeping, fast } = this.transport;
    this.root.dataset.step = sweeping || this.ready(position) ? position : "";
    const earlier = this.times(Math.max(position - 1, 0));
    this.times(position).forEach((wanted, i) => {
      const lane = this.lanes[i];
      const { run } = lane.cache;
      if (`${[wanted, sweeping]}` !== lane.shown) {
        lane.shown = `${[wanted, sweeping]}`;
        [lane.frame, lane.time] = lane.cache.shownAt(wanted, sweeping);
        const { frame, time } = lane;
        const ended = time === run.steps;
        const parts = i && !ended && !frame.glance && time === this.data.parting;
        lane.card.show(
          run,
          ended ? { ...frame, text: run.outcome, price: "The end" } : frame,
          time,
          parts ? this.comparedWithFirst(frame, time) : "",
        );
        lane.only.hidden = !ended;
      }
      lane.stage.show(lane.frame, lane.time, wanted === earlier[i] ? 1 : progress, fast);
    });
  }
}
