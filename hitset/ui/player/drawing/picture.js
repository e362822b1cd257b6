/** The picture with labelled vertices: a whole small instance, or the close-up of a step. */

import { el, figure } from "../dom.js";
import { placeCloseUp } from "./close-up.js";
import { edgeShapes } from "./edges.js";
import { between } from "./geometry.js";
import { paint } from "./paint.js";
import { beatsOf } from "./scene.js";
import { halfWidth, pill, RADIUS, vertexShapes } from "./vertices.js";
import { Viewport } from "./viewport.js";

/** @typedef {import("./scene.js").Moment} Moment */

export class Picture extends Viewport {
  /**
   * @param {object} options vis-network's, from network.py
   * @param {{clicked?: (v: number|undefined, at: any) => void, moved?: (v: number, to: any) => void}} listeners
   */
  constructor(options, listeners) {
    const nodes = new window.vis.DataSet();
    const ctxRenderer = ({ label }) => ({
      drawNode() {},
      nodeDimensions: { width: 2 * (halfWidth(label) + RADIUS), height: 2 * RADIUS },
    });
    super({ ...options, nodes: { shape: "custom", ctxRenderer } }, { nodes });
    this.nodes = nodes;
    /** @type {Map<number, import("./close-up.js").Place>} */
    this.places = new Map();
    /** @type {number[]} vertices that stand out at the end, and those that are pointed at */
    this.ringed = this.hinted = [];
    this.network.on("click", ({ nodes: [v], pointer }) => listeners.clicked?.(v, pointer.canvas));
    this.network.on("hoverNode", ({ node }) => this.hover(node));
    this.network.on("blurNode", () => this.hover());
    this.network.on("dragging", ({ nodes: [v] }) => {
      if (v === undefined) return;
      const to = this.network.getPosition(v);
      Object.assign(this.places.get(v), to);
      listeners.moved?.(v, to);
    });
  }

  /** @param {CanvasRenderingContext2D} pen */
  draw(pen) {
    paint(pen, this.shapes());
  }

  /**
   * @param {Moment} moment
   * @param {number} progress
   */
  show(moment, progress) {
    if (moment !== this.moment) this.tip.hidden = true;
    const changed = moment.scene !== this.moment?.scene;
    Object.assign(this, { moment, progress });
    if (changed) this.place(moment.scene);
    this.reveal(this.selected, (v) => this.places.get(v));
    this.network.redraw();
  }

  /**
   * Another run on the same instance keeps the view, and where the user dragged the vertices.
   * @param {import("./scene.js").Scene} scene
   */
  place(scene) {
    const whole = !this.moment.close;
    const key = whole
      ? JSON.stringify(scene.nodes.map(({ id, label, x, y }) => [id, label, x, y]))
      : null;
    if (whole && key === this.key) return;
    const stays = ({ id, core }) => core && this.places.has(id);
    const glide = !whole && this.key === null && scene.nodes.some(stays);
    const { clientWidth, clientHeight } = this.element;
    const aspect = Math.min(Math.max(clientWidth / clientHeight || 1.3, 0.7), 2);
    this.places = whole
      ? new Map(scene.nodes.map(({ id, x, y, label }) => [id, { x, y, half: halfWidth(label) }]))
      : placeCloseUp(this.moment, glide ? this.places : new Map(), halfWidth, aspect);
    this.key = key;
    this.mostGrowth = whole ? roomToGrow([...this.places.values()]) : 1;
    this.hovered = undefined;
    this.tip.hidden = true;
    this.nodes.clear();
    this.nodes.add(
      scene.nodes.map(({ id, label }) => ({
        id,
        label,
        x: this.places.get(id).x,
        y: this.places.get(id).y,
      })),
    );
    this.fit(glide);
  }

  /**
   * @param {import("../dom.js").Theme} [theme]
   * @returns {import("./paint.js").Shape[]} the drawing as it is now
   */
  shapes(theme = this.theme) {
    const { moment, places } = this;
    const { match, effect } = beatsOf(moment, this.progress);
    const { merge = [], into } = moment.frame.cues;
    // Merging vertices slide together, and then leave their ghosts at home.
    const slide = places.has(into) && this.progress < 1 ? effect : 0;
    // Where the picture is drawn small, its vertices grow, as far as there is room between them.
    const wanted = (this.large ? 1.4 : 0.85) / (this.fittingScale() || 1);
    const growth = Math.min(Math.max(wanted, 1), this.mostGrowth);
    const at = (v) => {
      const place = places.get(v);
      const moved = slide && merge.includes(v) ? between(place, places.get(into), slide) : place;
      return { x: moved.x, y: moved.y, half: place.half * growth, radius: RADIUS * growth };
    };
    const canvas = { at, theme, match, effect };
    const rings = (vertices, look) =>
      vertices
        .filter((v) => places.has(v))
        .map((v) => ({ path: pill(at(v), at(v).radius + 8), stroke: theme.ink, ...look }));
    const ended = moment.time === moment.run.steps;
    return [
      ...edgeShapes(moment, canvas),
      ...vertexShapes(moment, canvas),
      ...rings([this.hovered, this.selected], { width: 1.5, dashed: true }),
      ...rings(this.hinted, { width: 3, dashed: true }),
      ...rings(ended ? this.ringed : [], { width: 4, alpha: effect }),
    ];
  }

  /** @type {(theme: any) => {shapes: any[], box: any}} for an export */
  drawing(theme) {
    return { shapes: this.shapes(theme), box: this.box() };
  }

  /** @returns {{left: number, top: number, width: number, height: number}} around all vertices */
  box() {
    const places = this.places.size ? [...this.places.values()] : [{ x: 0, y: 0, half: 0 }];
    const margin = RADIUS + (this.key === null ? 34 : 20);
    const left = Math.min(...places.map((p) => p.x - p.half)) - margin;
    const top = Math.min(...places.map((p) => p.y)) - margin;
    const width = Math.max(...places.map((p) => p.x + p.half)) + margin - left;
    return { left, top, width, height: Math.max(...places.map((p) => p.y)) + margin - top };
  }

  /** @returns {number} */
  largestScale() {
    const usual = this.key === null && !this.large ? 1.2 : 1.5;
    return Math.max(1, this.element.clientHeight / 480) * usual;
  }

  /** @param {number} [v] */
  hover(v) {
    const node = this.moment.nodes.get(v);
    this.hovered = v;
    this.tip.hidden = !node;
    this.holder.style.cursor = node ? "pointer" : "";
    if (!node) return;
    const open = this.moment.edges.filter(
      ({ after }) => after.status === "open" && after.members.includes(v),
    );
    const count = open.length + (node.more ?? 0);
    const noun = `${this.moment.run.names?.edge ?? "edge"}${count === 1 ? "" : "s"}`;
    const edges = node.core === false ? "" : `, ${figure(count)} open ${noun}`;
    const state = ["", ", picked", ", erased", ", merged"][node.after.state] || edges;
    const { x, y } = this.network.canvasToDOM(this.places.get(v));
    const weight = node.weight === undefined ? "" : `, weight ${node.weight}`;
    const above = { x, y: y - RADIUS * this.network.getScale() };
    this.showTip(above, el("b", {}, node.name), state, weight);
  }

  /**
   * @param {number} v
   * @param {import("./geometry.js").Point} to
   */
  move(v, to) {
    if (!this.places.has(v)) return;
    Object.assign(this.places.get(v), to);
    this.network.moveNode(v, to.x, to.y);
  }
}

/**
 * @param {import("./close-up.js").Place[]} places
 * @returns {number} by how much all vertices can grow, and still be apart
 */
function roomToGrow(places) {
  const areApart = (growth) =>
    places.every((a, i) =>
      places.slice(0, i).every((b) => {
        const across = Math.max(Math.abs(a.x - b.x) - (a.half + b.half) * growth, 0);
        return Math.hypot(across, a.y - b.y) > 2 * RADIUS * growth + 8;
      }),
    );
  return [1.5, 1.35, 1.2, 1.1].find(areApart) ?? 1;
}
