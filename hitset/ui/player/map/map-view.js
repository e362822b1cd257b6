/** The whole of a large instance, as a map. Far out it has dots; zooming in brings labels. */

import { el, figure } from "../dom.js";
import { litShapes } from "../drawing/edges.js";
import { centre, distance, roundedHull } from "../drawing/geometry.js";
import { paint } from "../drawing/paint.js";
import { beatsOf, keyOf, namedBy, PICKED } from "../drawing/scene.js";
import { Viewport } from "../drawing/viewport.js";
import { boxOf, labelBeside, MapSheet } from "./map-sheet.js";
import { MapState } from "./map-state.js";
import { Raster } from "./raster.js";

/** @typedef {import("../drawing/paint.js").Shape} Shape */

const EXPORT_WIDTH = 1200;
const MOST_EXPORTED = 30_000; // edges

export class MapView extends Viewport {
  /**
   * @param {object} options vis-network's
   * @param {{clicked: (v: number|undefined) => void, sampled: (share: number) => void}} listeners
   */
  constructor(options, listeners) {
    super(options);
    this.listeners = listeners;
    this.paper = el("canvas").getContext("2d", { willReadFrequently: true });
    /** @type {number[]} vertices that stand out at the end */
    this.ringed = [];
    this.network.on("click", ({ pointer }) => listeners.clicked(this.vertexAt(pointer.DOM)));
    this.holder.addEventListener("pointermove", ({ offsetX: x, offsetY: y, buttons }) =>
      this.hover(buttons ? undefined : this.vertexAt({ x, y })),
    );
    this.holder.addEventListener("pointerleave", () => this.hover());
  }

  /**
   * @param {import("../drawing/scene.js").Moment} moment
   * @param {number} progress
   */
  show(moment, progress) {
    const { run } = moment;
    if (moment !== this.moment) this.tip.hidden = true;
    Object.assign(this, { moment, progress });
    if (run !== this.state?.run) {
      const moved = `${run.map.x}` !== `${this.state?.run.map.x}`;
      this.state = new MapState(run);
      this.drawn = this.hovered = undefined;
      if (moved) this.measure();
    }
    this.reveal(this.selected, (v) => ({
      x: this.state.x[v] * this.unit,
      y: this.state.y[v] * this.unit,
    }));
    this.network.redraw();
  }

  /** At scale 1 a middling dot is as large as a vertex of the picture. */
  measure() {
    const { x, y, radius, order, n } = this.state;
    this.unit = 15 / radius[order[n >> 1]];
    const [left, top, right, bottom] = [
      [x, -1],
      [y, -1],
      [x, 1],
      [y, 1],
    ].map(([at, side]) => side * at.reduce((far, p, v) => Math.max(far, side * p + radius[v]), -9));
    const margin = 0.03;
    const sides = [
      left - margin,
      top - margin,
      right - left + 2 * margin,
      bottom - top + 2 * margin,
    ];
    this.bounds = sides.map((side) => side * this.unit);
    this.fit();
  }

  /** @returns {{left: number, top: number, width: number, height: number}} */
  box() {
    const [left, top, width, height] = this.bounds;
    return { left, top, width, height };
  }

  largestScale() {
    return 2;
  }

  /** @param {CanvasRenderingContext2D} pen */
  draw(pen) {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!width || !height) return;
    const { match, effect } = beatsOf(this.moment, this.progress);
    const time = effect > 0.5 ? this.moment.time : Math.max(this.moment.time - 1, 0);
    const scale = this.network.getScale();
    const origin = this.network.canvasToDOM({ x: 0, y: 0 });
    const zoom = scale / this.fittingScale();
    const view = { ...origin, scale: scale * this.unit, zoom, width, height };
    const { groupsSince } = this.moment.frame;
    const key = JSON.stringify([view, time, this.theme.dark, groupsSince]);
    if (key !== this.drawn) this.drawSheet(view, time);
    this.drawn = key;
    const ratio = pen.canvas.width / width;
    const lit = this.litShapes(this.sheet, { match, effect });
    pen.save();
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.globalAlpha = lit.length ? 1 - 0.4 * match : 1;
    pen.imageSmoothingEnabled = ratio > 2;
    pen.drawImage(this.paper.canvas, 0, 0, width, height);
    paint(pen, [...lit, ...this.pointedShapes(this.sheet)]);
    pen.restore();
  }

  /** @type {(view: any, time: number) => void} */
  drawSheet(view, time) {
    const { canvas } = this.paper;
    const ratio = Math.min(devicePixelRatio, 2);
    const [width, height] = [view.width, view.height].map((side) => Math.round(side * ratio));
    if (width !== this.raster?.width || height !== this.raster.height) {
      Object.assign(canvas, { width, height });
      this.raster = new Raster(width, height);
    }
    this.state.goTo(time);
    this.sheet = new MapSheet(this.state, view, this.theme, this.moment.frame);
    this.sheet.draw(this.paper, this.raster);
    this.listeners.sampled(this.sheet.share);
  }

  /**
   * The step: its edges, its vertices with their labels and, if they lie close, a ring round them.
   * @param {MapSheet} sheet
   * @param {{match: number, effect: number}} beats
   * @returns {Shape[]}
   */
  litShapes(sheet, beats) {
    const { moment, state } = this;
    const { theme } = sheet;
    const named = namedBy(moment.frame);
    if (!beats.match || !named.length) return [];
    const small = sheet.view.width < 400;
    const at = (v) => ({ ...sheet.place(v), radius: Math.max(sheet.radiusOf(v), small ? 2.5 : 4) });
    const disc = (v, more) => roundedHull([at(v)], at(v).radius + more);
    const thinner = (shape) => ({ ...shape, width: shape.width * (small ? 0.5 : 0.7) });
    const shapes = litShapes(moment, { at, theme, ...beats }).map(thinner);
    const alpha = beats.match;
    const reached = [...new Set([...named, ...shapes.flatMap(({ edge }) => edge?.members ?? [])])];
    for (const v of reached) {
      const stroke = named.includes(v) ? moment.colour : undefined;
      const ring = { stroke, width: 2, dashed: moment.frame.cues.counted?.includes(v) };
      shapes.push({ path: disc(v, stroke ? 2.5 : 1), fill: theme.paper, ...ring, alpha });
      shapes.push({ path: disc(v, 0), fill: sheet.lookOf(v).colour, alpha });
    }
    const middle = centre(named.map(at));
    const reach = Math.max(...named.map((v) => distance(at(v), middle) + at(v).radius));
    if (reach < (small ? 22 : 45)) {
      const path = roundedHull([middle], Math.max(reach + 10, small ? 16 : 26));
      shapes.push({ path, stroke: theme.paper, width: 5, alpha });
      shapes.push({ path, stroke: theme.ink, width: 2, alpha });
    }
    const taken = reached.map(at).map(boxOf);
    for (const v of small ? [] : reached.slice(0, 12)) {
      const place = { ...at(v), radius: at(v).radius + 4 };
      const inside = this.large ? [] : sheet.labelInside(v);
      const size = this.large ? 20 : 13;
      const label = inside.length ? inside : labelBeside(place, state.names[v], size, taken, theme);
      shapes.push(...label.map((shape) => ({ ...shape, alpha })));
    }
    return shapes;
  }

  /** @type {(sheet: MapSheet) => Shape[]} the edges of the vertex under the pointer, and rings */
  pointedShapes(sheet) {
    const { hovered, theme } = this;
    const edges = hovered === undefined ? [] : this.state.edgesOf(hovered).slice(0, 80);
    const ringed = this.moment.time === this.moment.run.steps ? this.ringed : [];
    const rings = [hovered, this.selected, ...ringed].filter((v) => v !== undefined);
    const chosen = [this.selected].filter(
      (v) => v !== undefined && !namedBy(this.moment.frame).includes(v),
    );
    const beside = (v) => ({ ...sheet.place(v), radius: sheet.radiusOf(v) + 6 });
    return [
      ...chosen.flatMap((v) => labelBeside(beside(v), this.state.names[v], 13, [], theme)),
      ...sheet.edgeShapes(edges, { colour: theme.ink, alpha: 0.6 }),
      ...rings.map((v) => ({
        path: roundedHull([sheet.place(v)], sheet.radiusOf(v) + (ringed.includes(v) ? 1 : 5)),
        stroke: theme.ink,
        width: 1.5,
      })),
    ];
  }

  /**
   * @param {import("../dom.js").Theme} theme
   * @returns {{shapes: Shape[], box: any}} every vertex, whatever part is in view
   */
  drawing(theme) {
    const { left, top, width, height } = this.box();
    const scale = EXPORT_WIDTH / Math.max(width, height);
    const box = { left: 0, top: 0, width: width * scale, height: height * scale };
    const view = { ...box, x: -left * scale, y: -top * scale, scale: scale * this.unit, zoom: 1 };
    const sheet = new MapSheet(this.state, view, theme, this.moment.frame);
    sheet.chooseEdges(Number.POSITIVE_INFINITY);
    const lit = this.litShapes(sheet, beatsOf(this.moment, this.progress));
    const isLit = new Set(lit.map(({ edge }) => edge && keyOf(edge.members)).filter(Boolean));
    const edges = sheet
      .edgeShapes(sheet.chosen.slice(0, MOST_EXPORTED))
      .filter(({ edge }) => !edge || !isLit.has(keyOf(edge.members)));
    const share = sheet.share * Math.min(MOST_EXPORTED / sheet.chosen.length, 1);
    const note = { x: 8, y: box.height - 12, size: 14, align: "start", fill: theme.muted };
    const notes = share < 1 ? [{ ...note, text: sampleText(share) }] : [];
    return { shapes: edges.concat(sheet.dotShapes(), sheet.labelShapes(), lit, notes), box };
  }

  /** @type {(pixel: import("../drawing/geometry.js").Point) => number|undefined} */
  vertexAt(pixel) {
    const { sheet } = this;
    let [found, nearest] = [undefined, 5];
    for (let v = 0; v < (sheet?.x.length ?? 0); v++) {
      if (Math.abs(sheet.x[v] - pixel.x) > 30 || Math.abs(sheet.y[v] - pixel.y) > 30) continue;
      const gap = distance(sheet.place(v), pixel) - sheet.radiusOf(v);
      if (gap < nearest) [found, nearest] = [v, gap];
    }
    return found;
  }

  /** @param {number} [v] */
  hover(v) {
    if (v === this.hovered) return;
    this.hovered = v;
    this.tip.hidden = true;
    this.holder.style.cursor = v === undefined ? "" : "pointer";
    this.network.redraw();
    if (v === undefined) return;
    const { vertices, names, run } = this.state;
    const how = vertices.state[v] === PICKED ? "picked" : "erased";
    const { x, y, radius } = this.sheet.place(v);
    const words = vertices.state[v]
      ? `, ${how} (${run.rules[vertices.rule[v]].name})`
      : `, ${this.state.isInPlay(v) ? "in play" : "not needed"}`;
    this.showTip({ x, y: y - radius }, el("b", {}, names[v]), words);
  }
}

/** @type {(share: number) => string} */
export const sampleText = (share) =>
  `A sample of the edges is drawn: ${figure(share < 0.01 ? 100 * share : Math.floor(100 * share))}%.`;
