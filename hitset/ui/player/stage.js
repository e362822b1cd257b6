/** One run's views, the diagrams beside them, and the tools over them. */

import { el, iconButton, sentence, THEMES } from "./dom.js";
import { Diagrams } from "./drawing/diagram.js";
import { saveDrawing } from "./drawing/export.js";
import { Picture } from "./drawing/picture.js";
import { closeUpOf, momentOf, namedBy } from "./drawing/scene.js";
import { Table } from "./drawing/table.js";
import { legendOf } from "./legend.js";
import { MapView, sampleText } from "./map/map-view.js";
import { chosenView, VIEWS, viewsOf } from "./views.js";

export class Stage {
  /**
   * @param {object} listeners
   * @param {(v: number|undefined) => void} listeners.clicked
   * @param {(time: number) => void} listeners.go
   * @param {(view: string) => void} listeners.viewed the user has chosen a view
   * @param {(v: number, to: any) => void} [listeners.moved]
   * @param {HTMLElement[]} [tools] further controls for the tool bar
   */
  constructor(listeners, tools = []) {
    Object.assign(this, { listeners, theme: THEMES.light, panes: {} });
    this.diagrams = new Diagrams(listeners.go);
    this.tabs = Object.entries(VIEWS).map(([view, [name, title]]) => {
      const onclick = () => listeners.viewed(view);
      return [view, el("button", { type: "button", title, onclick }, name)];
    });
    const saves = ["SVG", "PNG", "TikZ"].map((format) => {
      const onclick = () => {
        this.menu.hidden = true;
        saveDrawing(format, this.main.drawing(THEMES.light), `hitset-step-${this.time}`);
      };
      return el("button", { type: "button", onclick }, format);
    });
    this.menu = el("div.hs-tabs", { hidden: "", role: "group", "aria-label": "Formats" }, ...saves);
    const zoomTools = el(
      "div.hs-row",
      {},
      iconButton("smaller", "Zoom out", () => this.main.zoom(1 / 1.5)),
      iconButton("larger", "Zoom in", () => this.main.zoom(1.5)),
      iconButton("fit", "Fit the picture", () => this.main.fit()),
    );
    const tabs = this.tabs.map(([, tab]) => tab);
    const bar = el(
      "div.hs-tools",
      {},
      el("div.hs-tabs", { role: "group", "aria-label": "View" }, ...tabs),
      el("div.hs-spacer"),
      this.menu,
      zoomTools,
      iconButton("save", "Save this frame", () => this.menu.toggleAttribute("hidden")),
      ...tools,
    );
    const swap = () => {
      this.swapped = !this.swapped;
      this.again();
    };
    this.swap = el("button.hs-swap", { type: "button", title: "Swap the views", onclick: swap });
    this.key = el("div.hs-key");
    this.sample = el("span.hs-sample");
    this.pictures = el("div.hs-pictures");
    const views = el("div.hs-views", {}, this.pictures, this.diagrams.element, this.sample);
    this.element = el("div.hs-stage", {}, bar, views, el("div.hs-foot", {}, this.key));
  }

  /**
   * @param {any} run
   * @param {boolean} closeUps whether its frames have them
   */
  load(run, closeUps) {
    Object.assign(this, { run, frame: null, offered: viewsOf(run, closeUps) });
    this.diagrams.load(run);
    this.use(this.wanted);
  }

  /** @param {string} [wanted] one of `VIEWS` */
  use(wanted) {
    this.wanted = wanted;
    this.view = chosenView(this.run, this.offered, wanted, this.marks?.large);
    for (const [view, tab] of this.tabs) {
      tab.hidden = !this.offered.includes(view);
      tab.setAttribute("aria-pressed", view === this.view);
    }
    this.again();
  }

  /**
   * A pane is made when it is first needed.
   * @param {"picture"|"map"|"closeUp"|"table"} name
   * @returns {any}
   */
  pane(name) {
    if (!this.panes[name]) {
      const { clicked, moved } = this.listeners;
      const sampled = (share) => this.sample.replaceChildren(share < 1 ? sampleText(share) : "");
      this.panes[name] = {
        picture: () => new Picture(this.run.network, { clicked, moved }),
        closeUp: () => new Picture(this.run.network, { clicked }),
        map: () => new MapView(this.run.network, { clicked, sampled }),
        table: () => new Table(clicked),
      }[name]();
      this.panes[name].element.dataset.pane = name;
      this.pictures.append(Object.assign(this.panes[name], this.marks).element);
      this.panes[name].theme = this.theme;
    }
    return this.panes[name];
  }

  /** @returns {Picture|undefined} the whole of a small instance */
  get picture() {
    return this.panes.picture;
  }

  /** @param {{selected?: number, ringed?: number[], hinted?: number[], large?: boolean}} marks */
  mark(marks) {
    this.marks = { ...this.marks, ...marks };
    for (const pane of Object.values(this.panes)) Object.assign(pane, marks);
  }

  /** @param {import("./dom.js").Theme} theme */
  setTheme(theme) {
    this.theme = theme;
    for (const pane of Object.values(this.panes)) pane.theme = theme;
    this.again();
  }

  again() {
    const { frame } = this;
    this.frame = null;
    if (frame) this.show(frame, this.time, 1, this.fast);
  }

  /**
   * @param {any} frame
   * @param {number} time
   * @param {number} progress
   * @param {boolean} fast whether the steps go by too quickly to be read
   * @returns {string[]} the panes to show: the large one, and perhaps a small one
   */
  panesFor(frame, time, progress, fast) {
    const { run, view } = this;
    const whole = run.pictured ? "picture" : run.map && "map";
    if (view === "table") return ["table"];
    if (view === "whole" || (whole && frame.glance && fast)) return [whole];
    if (view === "step") return ["closeUp"];
    // A run opens on the whole instance, and ends on its answer.
    if (fast || !time || (time === run.steps && progress === 1)) return [whole];
    return Boolean(this.swapped) !== Boolean(frame.scene?.wide)
      ? [whole, "closeUp"]
      : ["closeUp", whole];
  }

  /**
   * @param {any} frame a `glance` has only figures: it stands in while the frame is on its way
   * @param {number} time
   * @param {number} progress
   * @param {boolean} [fast]
   */
  show(frame, time, progress, fast = false) {
    const names = this.panesFor(frame, time, progress, fast);
    if (frame !== this.frame || time !== this.time || `${names}` !== `${this.names}`) {
      Object.assign(this, { frame, time, names, fast });
      this.arrange(names);
      this.moments = names.map((name) => this.momentFor(name));
      this.diagrams.show(time);
      const caption = names[0] === "closeUp" && frame.scene?.caption;
      const legend = this.moments[0] ? legendOf(this.moments[0], names[0] === "map") : [];
      if (caption || legend.length)
        this.key.replaceChildren(...legend, el("span", {}, ...sentence(caption || "")));
    }
    names.forEach((name, i) => {
      const pane = this.pane(name);
      pane.element.classList.toggle("hs-waiting", !this.moments[i]);
      if (this.moments[i]) pane.show(this.moments[i], progress);
    });
  }

  /** @param {string[]} names */
  arrange(names) {
    const [main, inset] = names.map((name) => this.pane(name));
    this.main = main;
    for (const [name, pane] of Object.entries(this.panes)) {
      pane.element.hidden = pane !== main && pane !== inset;
      pane.element.classList.toggle("hs-inset", pane === inset);
      const what = name === "closeUp" ? "A close-up of" : "The instance after";
      pane.holder?.setAttribute("aria-label", `${what} step ${this.time}`);
    }
    if (!inset) this.swap.remove();
    else if (this.swap.parentNode !== inset.element) inset.element.append(this.swap);
    this.swap.textContent = `${names[1] === "closeUp" ? "Step" : "Whole"} ⇄`;
    this.sample.hidden = !names.includes("map");
  }

  /**
   * @param {string} name of a pane
   * @returns {import("./drawing/scene.js").Moment|undefined} nothing while its frame is awaited
   */
  momentFor(name) {
    const { run, time } = this;
    const frame = this.fast && name === "map" ? { ...this.frame, cues: {} } : this.frame;
    const answers = time === run.steps && this.offered.includes("step");
    if (name === "picture" || (name === "table" && run.scene))
      return { ...momentOf(run, frame, run.scene, time), answers };
    if (frame.scene) {
      const moment = momentOf(run, frame, closeUpOf(run, frame), time);
      return { ...moment, close: true, answers: answers && name === "map" };
    }
    if (name !== "map") return undefined;
    const nodes = namedBy(frame).map((id) => ({ id, name: run.map.names[id] }));
    return { ...momentOf(run, frame, { nodes, edges: [], under: [] }, time), answers };
  }

  /**
   * @param {number} v
   * @returns {[string|undefined, number]|undefined} its fate: words if they are known, and a step
   */
  fateOf(v) {
    const node = (this.run.scene ?? this.frame?.scene)?.nodes.find(({ id }) => id === v);
    const settled = this.panes.map?.state.settledAt[v];
    return node?.fate ?? (settled === undefined ? undefined : [undefined, settled]);
  }

  /** @param {boolean} large whether this is the presenter's view */
  enlarge(large) {
    this.mark({ large });
    this.use(this.wanted);
    for (const pane of Object.values(this.panes)) pane.ownView = false;
  }

  close() {
    for (const pane of Object.values(this.panes)) pane.close?.();
  }
}
