/** The Plotly figures of charts.py, with a cursor that follows the step and moves it. */

import { el, iconButton, saveFile, THEMES } from "./dom.js";
import { FONT } from "./drawing/paint.js";

const CHART_CONFIG = { displayModeBar: false, showSendToCloud: false, doubleClick: false };

export class Chart {
  /**
   * @param {any} chart
   * @param {{go: (time: number) => void, seek: (bar: number) => void}} listeners
   * @param {HTMLElement[]} [tools] those of an enlarged chart
   */
  constructor(chart, listeners, tools) {
    Object.assign(this, { chart, listeners, pause: 40, isLarge: Boolean(tools) });
    const onclick = (event) => {
      const axis = this.plot._fullLayout?.xaxis;
      const at = axis?.p2l(event.clientX - this.plot.getBoundingClientRect().left - axis._offset);
      if (axis && !event.target.closest(".legend"))
        listeners[chart.id === "counts" ? "seek" : "go"](Math.round(at));
    };
    this.plot = el("div.hs-plot", { role: "img", "aria-label": chart.title, onclick });
    const enlarge = iconButton("enlarge", `Enlarge or save: ${chart.title}`, () => this.enlarge());
    const heading = el(
      "div.hs-heading",
      {},
      chart.title,
      el("div.hs-row", {}, ...(tools ?? [enlarge])),
    );
    this.element = el("div.hs-chart", { "data-chart": chart.id }, heading, this.plot);
    // Plotly is slow, so a chart is drawn only while it can be seen.
    this.watchers = [
      new IntersectionObserver((entries) => {
        this.visible = entries.at(-1).isIntersecting;
        this.later();
      }),
      new ResizeObserver(() => this.setTheme(this.theme)),
    ];
    for (const watcher of this.watchers) watcher.observe(this.plot);
  }

  /** @param {import("./dom.js").Theme} theme */
  setTheme(theme) {
    this.theme = theme;
    this.drawn = false;
    this.large?.setTheme(theme);
    this.later();
  }

  /**
   * @param {number} time
   * @param {number[]} counts in the order of the bars
   */
  show(time, counts) {
    Object.assign(this, { time, counts });
    this.large?.show(time, counts);
    this.later();
  }

  later() {
    this.timer ??= setTimeout(async () => {
      const plotly = await window.hitsetPlotly;
      const began = performance.now();
      if (this.visible && this.theme && this.plot.clientWidth) this.draw(plotly);
      this.timer = null;
      // The picture comes first: a chart takes a small share of the time, however fast the steps.
      this.pause = Math.min(Math.max(40, 8 * (performance.now() - began)), 400);
    }, this.pause);
  }

  /** @param {any} plotly */
  draw(plotly) {
    const { chart, theme, time = 0 } = this;
    const bars = chart.id === "counts";
    const upright = { yref: "paper", y0: 0, y1: 1 };
    const shapes = bars
      ? []
      : [
          {
            type: "rect",
            ...upright,
            x0: Math.max(time, chart.layout.xaxis.range[0]),
            x1: chart.layout.xaxis.range[1],
            fillcolor: theme.paper,
            opacity: 0.5,
            line: { width: 0 },
          },
          { type: "line", ...upright, x0: time, x1: time, line: { color: theme.ink, width: 1 } },
        ];
    if (this.drawn)
      return bars
        ? plotly.restyle(this.plot, { y: [this.counts] }, 1)
        : plotly.relayout(this.plot, { shapes });
    const { clientWidth: width, clientHeight: height } = this.plot;
    const size = Number.parseFloat(getComputedStyle(this.plot).fontSize);
    const { data, layout } = this.figure(theme, size, this.isLarge);
    this.drawn = true;
    plotly.react(this.plot, data, { ...layout, shapes, width, height }, CHART_CONFIG);
  }

  /**
   * @param {import("./dom.js").Theme} theme
   * @param {number} size of the type
   * @param {boolean} full whether there is room for a legend and the axis's title
   * @returns {{data: any[], layout: any}}
   */
  figure(theme, size, full) {
    const inks = { [THEMES.light.ink]: theme.ink, [THEMES.light.muted]: theme.muted };
    const themed = (key, value) => (key === "color" && inks[value]) || value;
    const { id, data, layout } = JSON.parse(JSON.stringify(this.chart), themed);
    if (id === "counts" && this.counts) data[1].y = this.counts;
    Object.assign(layout, {
      template: {},
      font: { family: FONT, size, color: theme.muted },
      paper_bgcolor: theme.paper,
      plot_bgcolor: theme.paper,
    });
    layout.yaxis.gridcolor = theme.grid;
    if (full && id !== "counts") {
      layout.xaxis.title = { text: "step" };
      layout.legend.traceorder = "normal";
      layout.showlegend = data.length > 1;
    }
    return { data, layout };
  }

  enlarge() {
    const saves = ["SVG", "PNG"].map((format) => {
      const onclick = () => this.save(format.toLowerCase());
      return el("button.hs-button.hs-worded", { type: "button", onclick }, `Save as ${format}`);
    });
    const close = iconButton("close", "Close", () => dialog.close());
    this.large = new Chart(this.chart, this.listeners, [...saves, close]);
    const onclose = () => {
      this.large.remove();
      this.large = null;
      dialog.remove();
    };
    const onclick = ({ target }) => target === dialog && dialog.close();
    const attributes = { onclose, onclick, "aria-label": this.chart.title };
    const dialog = el("dialog.hs-dialog", attributes, this.large.element);
    this.element.closest(".hs-root").append(dialog);
    dialog.showModal();
    this.large.setTheme(this.theme);
    this.large.show(this.time, this.counts);
  }

  /** @param {"svg"|"png"} format the whole run, on a light ground and with no cursor */
  async save(format) {
    const { data, layout } = this.figure(THEMES.light, 16, true);
    if (this.chart.id === "counts") data[1].y = data[0].y;
    layout.title = { text: this.chart.title, x: 0.01, y: 0.98, font: { color: THEMES.light.ink } };
    layout.margin = { l: 50, r: 20, t: 80, b: 50 };
    const options = { format, width: 900, height: 520, scale: format === "png" ? 2 : 1 };
    const address = await (await window.hitsetPlotly).toImage({ data, layout }, options);
    saveFile(address, `hitset-${this.chart.id}.${format}`);
  }

  async remove() {
    for (const watcher of this.watchers) watcher.disconnect();
    this.visible = false;
    this.element.remove();
    (await window.hitsetPlotly).purge(this.plot);
  }
}
