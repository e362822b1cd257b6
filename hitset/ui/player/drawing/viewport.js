/** What the picture and the map share. vis-network gives zoom, pan and drag; the shapes are ours. */

import { el, reducedMotion, THEMES } from "../dom.js";

/**
 * A subclass has `draw(pen)`, `box()` around all that it draws, and `largestScale()` for a fit.
 */
export class Viewport {
  /**
   * @param {object} options vis-network's
   * @param {object} [data] and its nodes
   */
  constructor(options, data = {}) {
    this.tip = el("div.hs-tip", { hidden: "" });
    this.holder = el("div.hs-network", { role: "img" });
    this.element = el("div.hs-picture", {}, this.holder, this.tip);
    this.theme = THEMES.light;
    const fixed = { autoResize: false, layout: { improvedLayout: false } };
    this.network = new window.vis.Network(this.holder, data, { ...options, ...fixed });
    this.holder.firstChild.removeAttribute("tabindex");
    this.network.on("beforeDrawing", (pen) => this.moment && this.draw(pen));
    this.network.on("zoom", () => this.keepView());
    this.network.on("dragging", ({ nodes }) => {
      this.tip.hidden = true;
      if (!nodes.length) this.keepView();
    });
    this.watcher = new ResizeObserver(() => this.resize());
    this.watcher.observe(this.element);
  }

  /** @returns {number} the scale at which all is in view */
  fittingScale() {
    const { clientWidth, clientHeight } = this.element;
    const { width, height } = this.box();
    return Math.min(clientWidth / width, clientHeight / height, this.largestScale());
  }

  /** @param {boolean} [glide] move gently, and only if the scene is not well in view already */
  fit(glide = false) {
    const { clientWidth, clientHeight } = this.element;
    if (!clientWidth || !clientHeight || !this.moment) return;
    const { left, top, width, height } = this.box();
    const scale = this.fittingScale();
    if (glide && this.network.getScale() > 0.8 * scale) {
      const corner = this.network.canvasToDOM({ x: left, y: top });
      const far = this.network.canvasToDOM({ x: left + width, y: top + height });
      if (corner.x >= 0 && corner.y >= 0 && far.x <= clientWidth && far.y <= clientHeight) return;
    }
    const animation = glide &&
      this.progress < 1 &&
      !reducedMotion() && { duration: 280, easingFunction: "easeInOutQuad" };
    const position = { x: left + width / 2, y: top + height / 2 };
    this.network.moveTo({ position, scale, animation });
    this.ownView = false;
  }

  /** @param {number} factor */
  zoom(factor) {
    this.network.moveTo({ scale: this.network.getScale() * factor });
    this.keepView();
  }

  /**
   * Bring a newly chosen vertex into a view that the user has moved.
   * @param {number|undefined} v
   * @param {(v: number) => import("./geometry.js").Point|undefined} placeOf
   */
  reveal(v, placeOf) {
    const position = v !== undefined && v !== this.revealed && this.ownView && placeOf(v);
    this.revealed = v;
    if (!position) return;
    const { x, y } = this.network.canvasToDOM(position);
    const { clientWidth, clientHeight } = this.element;
    if (x < 20 || y < 20 || x > clientWidth - 20 || y > clientHeight - 20)
      this.network.moveTo({ position });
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

  /**
   * @param {import("./geometry.js").Point} above in pixels
   * @param {...(Node|string)} words
   */
  showTip({ x, y }, ...words) {
    this.tip.hidden = false;
    this.tip.replaceChildren(...words);
    this.tip.style.left = `${Math.min(Math.max(x, 70), this.element.clientWidth - 70)}px`;
    this.tip.style.top = `${Math.max(y - 38, 0)}px`;
  }

  close() {
    this.watcher.disconnect();
    this.network.destroy();
  }
}
