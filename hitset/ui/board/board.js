/** The player's picture, with marks on it, and with edges that can be clicked too. */

import { reducedMotion } from "../player/dom.js";
import { pill, RADIUS } from "../player/draw-vertices.js";
import { centre, distance, pathText, roundedHull } from "../player/geometry.js";
import { Picture } from "../player/picture.js";
import { beats } from "../player/scene.js";
import { markedShapes, stillOf } from "./marks.js";

const probe = document.createElement("canvas").getContext("2d");

export class Board extends Picture {
  /**
   * @param {any} figure from embed.py
   * @param {{zoom?: boolean, drag?: boolean, moved?: Function}} [freedom] what the user may move
   */
  constructor(figure, { zoom = false, drag = false, moved } = {}) {
    const moves = { zoomView: zoom, dragView: zoom, dragNodes: drag };
    const interaction = { ...figure.network.interaction, ...moves };
    super({ ...figure.network, interaction }, { clicked: (v, at) => this.clicked(v, at), moved });
    /** @type {import("./marks.js").Marks} */
    this.marks = {};
    /** @type {(vertex: number|undefined, edge: number[]|undefined, at: any) => void} */
    this.onClick = () => {};
    this.wantsEdge = false;
    this.holder.setAttribute("aria-label", "The hypergraph");
    this.holder.addEventListener("pointermove", ({ offsetX: x, offsetY: y }) => {
      const free = this.wantsEdge && this.hovered === undefined;
      this.pointAt(free ? this.edgeAt(this.network.DOMtoCanvas({ x, y })) : undefined);
    });
    this.holder.addEventListener("pointerleave", () => {
      this.hover();
      this.pointed = undefined;
      this.network.redraw();
    });
  }

  /**
   * Show a figure with a point's marks. Picks that change do so gently.
   * @param {any} figure
   * @param {import("./marks.js").Marks} [marks]
   */
  still(figure, marks = {}) {
    const after = marks.pick ?? [];
    const before = figure === this.figure ? (this.marks.pick ?? []) : after;
    Object.assign(this, { figure, marks });
    this.animate(stillOf(figure, after, before), `${before}` === `${after}` ? 0 : 300, 0.58);
  }

  /**
   * @param {import("../player/scene.js").Moment} moment
   * @param {number} duration in milliseconds
   * @param {number} [from] the progress at the start
   * @param {() => void} [then]
   */
  animate(moment, duration, from = 0, then = () => {}) {
    cancelAnimationFrame(this.animation);
    const started = performance.now();
    const tick = () => {
      const share = duration && !reducedMotion() ? (performance.now() - started) / duration : 1;
      this.show(moment, Math.min(from + (1 - from) * share, 1));
      if (share < 1) this.animation = requestAnimationFrame(tick);
      else then();
    };
    tick();
  }

  /** @param {import("./marks.js").Marks} marks */
  mark(marks) {
    this.marks = marks;
    this.network.redraw();
  }

  /** @param {number[]} [members] the edge, or the one vertex, that a click would choose */
  pointAt(members) {
    if (`${members}` === `${this.pointed}`) return;
    this.pointed = members;
    if (this.hovered === undefined) this.holder.style.cursor = members ? "pointer" : "";
    this.network.redraw();
  }

  /** @returns {number[][]} the edges that are still to be hit, each once */
  openEdges() {
    const open = this.moment.edges.filter(({ after }) => after.status === "open");
    return [...new Map(open.map(({ after: { members } }) => [`${members}`, members])).values()];
  }

  /**
   * @param {number[]} members
   * @returns {import("../player/geometry.js").Path} a little wider than the edge is drawn
   */
  outline(members) {
    const places = members.map((v) => this.places.get(v));
    if (places.length === 1) return pill(places[0], RADIUS + 13);
    return roundedHull(places, places.length === 2 ? 11 : RADIUS + 9);
  }

  /**
   * Where edges overlap, the smallest is meant, and of those the nearest.
   * @param {import("../player/geometry.js").Point} at
   * @returns {number[]|undefined}
   */
  edgeAt(at) {
    const far = (members) => distance(at, centre(members.map((v) => this.places.get(v))));
    return this.openEdges()
      .filter((edge) => probe.isPointInPath(new Path2D(pathText(this.outline(edge))), at.x, at.y))
      .sort((e, f) => e.length - f.length || far(e) - far(f))[0];
  }

  /**
   * @param {number|undefined} v
   * @param {import("../player/geometry.js").Point} at
   */
  clicked(v, at) {
    this.takeKeys();
    this.tip.hidden = true;
    this.pointed = undefined;
    this.onClick(v, v === undefined ? this.edgeAt(at) : undefined, at);
  }

  /** Enter should now act on what is chosen, and not press the last button again. */
  takeKeys() {
    if (!document.activeElement.matches(".hs-chip:focus-visible"))
      this.element.closest(".hs-root").focus({ preventScroll: true });
  }

  shapes(theme = this.theme) {
    const canvas = { at: (v) => this.places.get(v), theme, ...beats(this.progress) };
    const pointed = this.places.has(this.hovered) ? [this.hovered] : this.pointed;
    const shapes = markedShapes(this.moment, this.marks, canvas);
    if (pointed?.every((v) => this.places.has(v)))
      shapes.push({ path: this.outline(pointed), stroke: theme.ink, width: 1.3, dashed: true });
    return shapes;
  }

  box() {
    const box = super.box();
    const room = this.moment?.run.captions.length ? 44 : 0;
    return {
      left: box.left - room - 8,
      top: box.top - 8,
      width: box.width + 2 * room + 16,
      height: box.height + room + 16,
    };
  }

  /** @param {import("../player/dom.js").Theme} theme */
  setTheme(theme) {
    this.theme = theme;
    this.network.redraw();
  }

  /** @param {number[]} members */
  edgeName(members) {
    return `{${members.map((v) => this.moment.nodes.get(v).name).join(", ")}}`;
  }

  close() {
    cancelAnimationFrame(this.animation);
    this.network.destroy();
  }
}
