/** The incidence view: a row for each vertex and a column for each edge, as in PAOHVis. */

import { el, THEMES } from "../dom.js";
import { mix, roundedHull, segment } from "./geometry.js";
import { freshCanvas, inkOn, paint, textWidth } from "./paint.js";
import { beatsOf, belongsToSubject, ERASED, keyOf, litEdges, PICKED } from "./scene.js";

/** @typedef {import("./scene.js").Moment} Moment */

const WIDEST_COLUMN = 34;

export class Table {
  /** @param {(v: number|undefined) => void} clicked */
  constructor(clicked) {
    const onclick = ({ offsetY }) =>
      clicked([...this.moment.nodes.keys()][Math.floor(offsetY / this.rowHeight)]);
    this.canvas = el("canvas", {
      role: "img",
      "aria-label": "Vertices as rows, edges as columns",
      onclick,
    });
    // The sheet is as wide as all columns. The canvas stays in place, and draws those in view.
    this.sheet = el("div", {}, this.canvas);
    const onscroll = () => this.again();
    this.element = el("div.hs-table", { tabindex: "0", onscroll }, this.sheet);
    Object.assign(this, { theme: THEMES.light, scale: 1 });
    new ResizeObserver(onscroll).observe(this.element);
  }

  again() {
    if (this.moment) this.show(this.moment, this.progress);
  }

  /** @param {number} factor by which the columns move apart */
  zoom(factor) {
    const { scrollLeft, clientWidth } = this.element;
    const most = (WIDEST_COLUMN * (this.moment?.edges.length ?? 0)) / clientWidth;
    const scale = Math.max(Math.min(this.scale * factor, most), 1);
    this.sheet.style.width = `${100 * scale}%`;
    this.element.scrollLeft =
      ((scrollLeft + clientWidth / 2) * scale) / this.scale - clientWidth / 2;
    this.scale = scale;
    this.again();
  }

  fit() {
    this.zoom(0);
  }

  /**
   * @param {Moment} moment
   * @param {number} progress
   */
  show(moment, progress) {
    Object.assign(this, { moment, progress });
    if (!this.element.clientHeight) return;
    const rows = Math.max(moment.nodes.size, 1);
    this.rowHeight = Math.min(Math.max((this.element.clientHeight - 4) / rows, 11), 30);
    this.canvas.style.height = `${rows * this.rowHeight}px`;
    this.canvas.style.width = `${this.element.clientWidth}px`;
    paint(freshCanvas(this.canvas).pen, this.shapes());
  }

  /** @type {(theme: any) => {shapes: any[], box: any}} for an export */
  drawing(theme) {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    return { shapes: this.shapes(theme), box: { left: 0, top: 0, width, height } };
  }

  /**
   * @param {import("../dom.js").Theme} [theme]
   * @returns {import("./paint.js").Shape[]}
   */
  shapes(theme = this.theme) {
    const { moment, rowHeight } = this;
    const { match, effect } = beatsOf(moment, this.progress);
    const nodes = [...moment.nodes.values()];
    const size = Math.min(rowHeight - 1, 14);
    const left = Math.max(20, ...nodes.map((node) => textWidth(node.label, size))) + 22;
    const width = this.canvas.clientWidth;
    const y = new Map(nodes.map((node, i) => [node.id, (i + 0.5) * rowHeight]));
    const shapes = [];
    for (const node of nodes) {
      const { state, colour } = effect > 0.5 ? node.after : node.before;
      const row = segment({ x: left - 6, y: y.get(node.id) }, { x: width, y: y.get(node.id) });
      shapes.push({ path: row, stroke: theme.grid, dashed: state >= ERASED });
      if (node.named)
        shapes.push({
          path: row,
          stroke: moment.colour,
          width: rowHeight - 1,
          alpha: 0.18 * match,
        });
      const chip = roundedHull(
        [8, left - 14].map((x) => ({ x, y: y.get(node.id) })),
        size / 2 + 0.5,
      );
      if (state === PICKED) shapes.push({ path: chip, fill: colour });
      const fill = state === PICKED ? inkOn(colour) : theme.ink;
      shapes.push({
        x: left / 2 - 3,
        y: y.get(node.id),
        text: node.label,
        size,
        fill,
        alpha: state >= ERASED ? 0.35 : 1,
      });
    }
    const room = width * this.scale - left - 6;
    const pitch = Math.min(room / Math.max(moment.edges.length, 1), WIDEST_COLUMN);
    const { scrollLeft } = this.element;
    const named = new Set(litEdges(moment).map(({ members }) => keyOf(members)));
    const lit = [];
    moment.edges.forEach((edge, i) => {
      const x = left + (i + 0.5) * pitch - scrollLeft;
      if (x < left || x > width) return;
      const [was, is] = [edge.before, edge.after].map(
        ({ status }) => ({ open: 0.9, inside: 1, cut: 0.5, absent: 0 })[status] ?? 0.1,
      );
      const marked =
        (was > 0.1 || edge.before.status === "hit") &&
        match > 0 &&
        (named.has(keyOf(edge.before.members)) || belongsToSubject(moment, edge));
      const members = (effect > 0.5 && !marked ? edge.after : edge.before).members;
      const colour = marked
        ? moment.colour
        : edge.after.status === "inside"
          ? theme.ink
          : theme.edge;
      const alpha = marked ? mix(was, 1, match) : mix(was, is, effect);
      const points = members.map((v) => ({ x, y: y.get(v) }));
      const radius = Math.min(Math.max(pitch * 0.36, marked ? 3.2 : 1.3), rowHeight * 0.3);
      const [top, bottom] = [Math.min, Math.max].map((end) => ({
        x: points[0].x,
        y: end(...points.map((p) => p.y)),
      }));
      const into = marked ? lit : shapes;
      into.push({
        path: segment(top, bottom),
        stroke: colour,
        width: marked ? 2.4 : Math.min(pitch * 0.3, 1.4),
        alpha,
      });
      points.forEach((point, k) => {
        const lost = effect > 0.5 && !edge.after.members.includes(members[k]);
        into.push({
          path: roundedHull([point], radius),
          fill: lost ? theme.paper : colour,
          stroke: lost ? colour : undefined,
          alpha,
        });
      });
    });
    return [...shapes, ...lit];
  }
}
