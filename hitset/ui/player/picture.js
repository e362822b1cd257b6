/** The picture. vis-network gives zoom, pan, drag and hover; the shapes are ours. */

import { el, figure, reducedMotion, THEMES } from "./dom.js";
import { edgeShapes } from "./draw-edges.js";
import { halfWidth, pill, RADIUS, vertexShapes } from "./draw-vertices.js";
import { between } from "./geometry.js";
import { placeNeighbourhood } from "./neighbourhood.js";
import { paint } from "./paint.js";
import { beats } from "./scene.js";

/** @typedef {import("./scene.js").Moment} Moment */

export class Picture {
  /**
   * @param {object} options vis-network's, from network.py
   * @param {{clicked?: (v: number|undefined, at: any) => void, moved?: (v: number, to: any) => void}} listeners
   */
  constructor(options, listeners) {
    this.tip = el("div.hs-tip", { hidden: "" });
    this.holder = el("div.hs-network", { role: "img" });
    this.element = el("div.hs-picture", {}, this.holder, this.tip);
    this.theme = THEMES.light;
    /** @type {Map<number, import("./neighbourhood.js").Place>} */
    this.places = new Map();
    /** @type {(canvas: import("./draw-edges.js").Canvas) => import("./paint.js").Shape[]} drawn on top */
    this.overlay = () => [];
    this.nodes = new window.vis.DataSet();
    const ctxRenderer = ({ label }) => ({
      drawNode() {},
      nodeDimensions: { width: 2 * (halfWidth(label) + RADIUS), height: 2 * RADIUS },
    });
    const nodes = { shape: "custom", ctxRenderer };
    this.network = new window.vis.Network(
      this.holder,
      { nodes: this.nodes },
      { ...options, nodes, autoResize: false, layout: { improvedLayout: false } },
    );
    this.holder.firstChild.removeAttribute("tabindex");
    this.network.on("beforeDrawing", (pen) => this.moment && paint(pen, this.shapes()));
    this.network.on("click", ({ nodes: [v], pointer }) => listeners.clicked?.(v, pointer.canvas));
    this.network.on("hoverNode", ({ node }) => this.hover(node));
    this.network.on("blurNode", () => this.hover());
    this.network.on("zoom", () => this.keepView());
    this.network.on("dragging", ({ nodes: [v] }) => {
      this.tip.hidden = true;
      if (v === undefined) return this.keepView();
      const to = this.network.getPosition(v);
      Object.assign(this.places.get(v), to);
      listeners.moved?.(v, to);
    });
    new ResizeObserver(() => this.resize()).observe(this.element);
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
    this.network.redraw();
  }

  /**
   * Another run on the same instance keeps the view, and where the user dragged the vertices.
   * @param {import("./scene.js").Scene} scene
   */
  place(scene) {
    const whole = this.moment.run.pictured;
    const key = whole
      ? JSON.stringify(scene.nodes.map(({ id, label, x, y }) => [id, label, x, y]))
      : null;
    if (whole && key === this.key) return;
    const stays = ({ id, core }) => core && this.places.has(id);
    const glide = !whole && this.key === null && scene.nodes.some(stays);
    this.places = whole
      ? new Map(scene.nodes.map(({ id, x, y, label }) => [id, { x, y, half: halfWidth(label) }]))
      : placeNeighbourhood(scene, glide ? this.places : new Map(), halfWidth);
    this.key = key;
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
   * @param {import("./dom.js").Theme} [theme]
   * @returns {import("./paint.js").Shape[]} the drawing as it is now
   */
  shapes(theme = this.theme) {
    const { moment, places } = this;
    const { match, effect } = beats(this.progress);
    const { merge = [], into } = moment.frame.cues;
    // Merging vertices slide together, and then leave their ghosts at home.
    const slide = places.has(into) && this.progress < 1 ? effect : 0;
    const at = (v) =>
      slide && merge.includes(v)
        ? { ...places.get(v), ...between(places.get(v), places.get(into), slide) }
        : places.get(v);
    const canvas = { at, theme, match, effect };
    const pointed = [this.hovered, this.selected].filter((v) => places.has(v));
    const rings = pointed.map((v) => ({
      path: pill(at(v), RADIUS + 8),
      stroke: theme.ink,
      width: 1.5,
      dashed: true,
    }));
    return [
      ...edgeShapes(moment, canvas),
      ...vertexShapes(moment, canvas),
      ...rings,
      ...this.overlay(canvas),
    ];
  }

  /** @returns {{left: number, top: number, width: number, height: number}} around all vertices */
  box() {
    const places = this.places.size ? [...this.places.values()] : [{ x: 0, y: 0, half: 0 }];
    const margin = RADIUS + 20;
    const left = Math.min(...places.map((p) => p.x - p.half)) - margin;
    const top = Math.min(...places.map((p) => p.y)) - margin;
    const width = Math.max(...places.map((p) => p.x + p.half)) + margin - left;
    return { left, top, width, height: Math.max(...places.map((p) => p.y)) + margin - top };
  }

  /** @param {boolean} [glide] move gently, and only if the scene is not well in view already */
  fit(glide = false) {
    const { clientWidth, clientHeight } = this.element;
    if (!clientWidth || !clientHeight) return;
    const { left, top, width, height } = this.box();
    const largest = Math.max(1, clientHeight / 480) * (this.key === null ? 1.1 : 1.5);
    const scale = Math.min(clientWidth / width, clientHeight / height, largest);
    if (glide && this.network.getScale() > 0.75 * scale) {
      const corner = this.network.canvasToDOM({ x: left, y: top });
      const far = this.network.canvasToDOM({ x: left + width, y: top + height });
      if (corner.x >= 0 && corner.y >= 0 && far.x <= clientWidth && far.y <= clientHeight) return;
    }
    const animation = glide &&
      this.progress < 1 &&
      !reducedMotion() && { duration: 280, easingFunction: "easeInOutQuad" };
    this.network.moveTo({
      position: { x: left + width / 2, y: top + height / 2 },
      scale,
      animation,
    });
    this.ownView = false;
  }

  /** @param {number} factor */
  zoom(factor) {
    this.network.moveTo({ scale: this.network.getScale() * factor });
    this.keepView();
  }

  keepView() {
    this.ownView = true;
  }

  resize() {
    const { clientWidth, clientHeight } = this.element;
    if (!clientWidth || !clientHeight) return;
    this.network.setSize(`${clientWidth}px`, `${clientHeight}px`);
    if (!this.ownView) this.fit();
    this.network.redraw();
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
    const edges =
      node.core === false
        ? ""
        : `, ${figure(open.length + (node.more ?? 0))} open edges`.replace(
            " 1 open edges",
            " 1 open edge",
          );
    const state = ["", ", picked", ", erased", ", merged"][node.after.state] || edges;
    this.tip.replaceChildren(
      el("b", {}, node.name),
      state,
      node.weight === undefined ? "" : `, weight ${node.weight}`,
    );
    const { x, y } = this.network.canvasToDOM(this.places.get(v));
    this.tip.style.left = `${Math.min(Math.max(x, 70), this.element.clientWidth - 70)}px`;
    this.tip.style.top = `${Math.max(y - RADIUS * this.network.getScale() - 38, 0)}px`;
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
