/** One run's view: the picture or the table, the diagrams beside it, and the tools over it. */

import { Diagrams } from "./diagram.js";
import { el, figure, iconButton, sentence } from "./dom.js";
import { saveFrame } from "./export.js";
import { freshCanvas } from "./paint.js";
import { Picture } from "./picture.js";
import { momentOf } from "./scene.js";
import { Table } from "./table.js";

export class Stage {
  /**
   * @param {any} run
   * @param {{clicked: (node: any) => void, go: (time: number) => void, moved?: Function}} listeners
   * @param {HTMLElement[]} [tools] further controls for the tool bar
   */
  constructor(run, { clicked, go, moved }, tools = []) {
    const choose = (v) => clicked(this.view.moment?.nodes.get(v));
    this.picture = new Picture(run.network, { clicked: choose, moved });
    this.table = new Table(choose);
    this.diagrams = new Diagrams(go);
    this.tabs = [
      ["Picture", this.picture],
      ["Table", this.table],
    ].map(([name, view]) => {
      return [view, el("button", { type: "button", onclick: () => this.use(view) }, name)];
    });
    const saves = ["SVG", "PNG", "TikZ"].map((format) => {
      const onclick = () => {
        this.menu.hidden = true;
        saveFrame(format, this.view, `hitset-step-${this.time}`);
      };
      return el("button", { type: "button", onclick }, format);
    });
    this.menu = el("div.hs-tabs", { hidden: "", role: "group", "aria-label": "Formats" }, ...saves);
    this.zoomTools = el(
      "div.hs-row",
      {},
      iconButton("smaller", "Zoom out", () => this.picture.zoom(0.8)),
      iconButton("larger", "Zoom in", () => this.picture.zoom(1.25)),
      iconButton("fit", "Fit the picture", () => this.picture.fit()),
    );
    const bar = el(
      "div.hs-tools",
      {},
      el(
        "div.hs-tabs",
        { role: "group", "aria-label": "View" },
        ...this.tabs.map(([, tab]) => tab),
      ),
      el("div.hs-spacer"),
      this.menu,
      this.zoomTools,
      iconButton("save", "Save this frame", () => this.menu.toggleAttribute("hidden")),
      ...tools,
    );
    this.key = el("div.hs-key");
    this.cells = el("canvas", { role: "img", "aria-label": "Which vertices are still in play" });
    this.share = el("span");
    this.overview = el(
      "div.hs-overview",
      {
        title:
          "All vertices, busiest first. Dark cells are still in play; the step is in the framed ones.",
      },
      this.cells,
      this.share,
    );
    const views = el(
      "div.hs-views",
      {},
      this.picture.element,
      this.table.element,
      this.diagrams.element,
    );
    this.element = el(
      "div.hs-stage",
      {},
      bar,
      views,
      el("div.hs-foot", {}, this.key, this.overview),
    );
    this.use(this.picture);
  }

  /** @param {any} run */
  load(run) {
    this.run = run;
    this.frame = null;
    this.diagrams.load(run);
    this.overview.hidden = run.pictured;
  }

  /** @param {Picture|Table} view */
  use(view) {
    this.view = view;
    for (const [other, tab] of this.tabs) {
      other.element.hidden = other !== view;
      tab.setAttribute("aria-pressed", other === view);
    }
    this.zoomTools.hidden = view !== this.picture;
    this.again();
  }

  /** @param {import("./dom.js").Theme} theme */
  setTheme(theme) {
    this.picture.theme = this.table.theme = theme;
    this.again();
  }

  again() {
    const { frame } = this;
    this.frame = null;
    if (frame) this.show(frame, this.time, 1);
  }

  /**
   * @param {any|undefined} frame undefined while it is on its way
   * @param {number} time
   * @param {number} progress
   */
  show(frame, time, progress) {
    this.element.classList.toggle("hs-waiting", !frame);
    if (!frame) return;
    if (frame !== this.frame) {
      const { run } = this;
      const scene = (this.view === this.table && run.scene) || frame.scene || run.scene;
      Object.assign(this, { frame, time, moment: momentOf(run, frame, scene, time) });
      this.picture.holder.setAttribute("aria-label", `The instance after step ${time}`);
      this.diagrams.show(time);
      this.key.replaceChildren(
        ...(scene.caption ? [el("span", {}, ...sentence(scene.caption))] : this.legend()),
      );
      if (!run.pictured) this.drawOverview();
    }
    this.view.show(this.moment, progress);
  }

  /** @returns {HTMLElement[]} */
  legend() {
    const { run, frame, nodes, edges } = this.moment;
    const entry = (look, text, colour) =>
      el("span", {}, el(`i.hs-${look}`, { style: colour && `--hs-rule:${colour}` }), text);
    const colours = new Map(
      edges.filter((edge) => edge.colourName).map((edge) => [edge.colour, edge.colourName]),
    );
    const groups = [...(colours.size ? colours : (frame.groupNames ?? []).entries())].slice(0, 6);
    const happens = (state) =>
      [...nodes.values()].some(({ events }) => events.some((event) => event[1] === state));
    return [
      !colours.size &&
        entry(
          "open",
          run.kind.directed ? "arc" : this.moment.scene.under.length ? "triple to hit" : "edge",
        ),
      run.kind.encloses && entry("witness", "edge inside", "#009e73"),
      happens(1) && entry("picked", "picked"),
      (happens(2) || happens(3)) && entry("erased", "erased"),
      edges.some(({ after }) => after.status === "cut") && entry("erased", "deleted edge"),
      frame.cues.witness &&
        entry("witness", "witness: the edges that prove the bound", this.moment.colour),
      ...groups.map(([i, name]) =>
        entry("witness", name, run.groupColours[i % run.groupColours.length]),
      ),
    ].filter(Boolean);
  }

  drawOverview() {
    const { run, frame, time } = this;
    const { pen, width, height } = freshCanvas(this.cells);
    const { theme } = this.picture;
    const here = new Set(frame.scene.nodes.filter((node) => node.core).map((node) => node.cell));
    const [across, down] = [width / 30, height / 4];
    run.cells.forEach((settled, i) => {
      const box = [Math.floor(i / 4) * across + 0.5, (i % 4) * down + 0.5, across - 1, down - 1];
      pen.globalAlpha = here.has(i) ? 1 : 0.1 + 0.09 * settled.filter((when) => when > time).length;
      pen.fillStyle = here.has(i) ? (this.moment.colour ?? theme.ink) : theme.edge;
      pen.strokeStyle = theme.ink;
      pen.fillRect(...box);
      if (here.has(i)) pen.strokeRect(...box);
    });
    this.share.textContent = `${run.names.edges}: ${figure(frame.edges)}`;
  }
}
