/** The player's picture, with marks on it, and with edges that can be clicked too. */

import { reducedMotion } from "../player/dom.js";
import { centre, distance, roundedHull } from "../player/drawing/geometry.js";
import { Picture } from "../player/drawing/picture.js";
import { beatsOf } from "../player/drawing/scene.js";
import { pill, RADIUS } from "../player/drawing/vertices.js";
import { gapTo, polygonOf, webPath } from "../player/drawing/web.js";
import { markedShapes, stillOf } from "./marks.js";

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
   * @param {import("../player/drawing/scene.js").Moment} moment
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
   * @returns {import("../player/drawing/geometry.js").Path} round the edge
   */
  outline(members) {
    const places = members.map((v) => this.places.get(v));
    if (places.length === 1) return pill(places[0], RADIUS + 13);
    return places.length === 2 ? roundedHull(places, 8) : webPath(places);
  }

  /**
   * The nearest edge within reach. Where edges overlap, the smallest is meant.
   * @param {import("../player/drawing/geometry.js").Point} at
   * @returns {number[]|undefined}
   */
  edgeAt(at) {
    const near = this.openEdges().map((members) => {
      const places = members.map((v) => this.places.get(v));
      const thickness = [RADIUS + places[0].half + 9, 5][members.length - 1] ?? 0;
      const gap = Math.max(gapTo(polygonOf(places), at.x, at.y) - thickness, 0);
      return { members, gap, far: distance(at, centre(places)) };
    });
    return near
      .filter(({ gap }) => gap < 14)
      .sort((e, f) => e.gap - f.gap || e.members.length - f.members.length || e.far - f.far)[0]
      ?.members;
  }

  /**
   * @param {number|undefined} v
   * @param {import("../player/drawing/geometry.js").Point} at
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
    const canvas = { at: (v) => this.places.get(v), theme, ...beatsOf(this.moment, this.progress) };
    const pointed = this.places.has(this.hovered) ? [this.hovered] : this.pointed;
    const shapes = markedShapes(this.moment, this.marks, canvas);
    if (pointed?.every((v) => this.places.has(v)))
      shapes.push({ path: this.outline(pointed), stroke: theme.ink, width: 1.8, dashed: true });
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
    this.pointed = undefined; // or a list that loses the focus would have it drawn again
    cancelAnimationFrame(this.animation);
    super.close();
  }
}
