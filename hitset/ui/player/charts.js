/** The Plotly figures of charts.py, with a cursor that follows the step and moves it. */

import { el } from "./dom.js";
import { FONT } from "./paint.js";

const CHART_CONFIG = { displayModeBar: false, showSendToCloud: false, doubleClick: false };

export class Chart {
  /**
   * @param {any} chart
   * @param {{go: (time: number) => void, seek: (bar: number) => void}} listeners
   */
  constructor(chart, { go, seek }) {
    this.chart = chart;
    const onclick = (event) => {
      const axis = this.plot._fullLayout?.xaxis;
      const at = axis?.p2l(event.clientX - this.plot.getBoundingClientRect().left - axis._offset);
      if (axis && !event.target.closest(".legend"))
        (chart.id === "counts" ? seek : go)(Math.round(at));
    };
    this.plot = el("div.hs-plot", { role: "img", "aria-label": chart.title, onclick });
    this.element = el(
      "div.hs-chart",
      { "data-chart": chart.id },
      el("div.hs-heading", {}, chart.title),
      this.plot,
    );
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
    this.later();
  }

  /**
   * @param {number} time
   * @param {number[]} [counts] in the order of the bars
   */
  show(time, counts) {
    this.time = time;
    this.counts = counts ?? this.counts;
    this.later();
  }

  later() {
    this.timer ??= setTimeout(async () => {
      const plotly = await window.hitsetPlotly;
      this.timer = null;
      if (this.visible && this.theme && this.plot.clientWidth) this.draw(plotly);
    }, 40);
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
            opacity: theme.dark ? 0.3 : 0.45,
            line: { width: 0 },
          },
          { type: "line", ...upright, x0: time, x1: time, line: { color: theme.ink, width: 1.5 } },
        ];
    if (this.drawn)
      return bars
        ? plotly.restyle(this.plot, { y: [this.counts] }, 1)
        : plotly.relayout(this.plot, { shapes });
    const { data, layout } = structuredClone(chart);
    if (bars && this.counts) data[1].y = this.counts;
    const { clientWidth: width, clientHeight: height } = this.plot;
    const font = {
      family: FONT,
      size: Number.parseFloat(getComputedStyle(this.plot).fontSize),
      color: theme.muted,
    };
    Object.assign(layout, {
      template: {},
      shapes,
      width,
      height,
      font,
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
    });
    layout.yaxis.gridcolor = theme.grid;
    this.drawn = true;
    plotly.react(this.plot, data, layout, CHART_CONFIG);
  }

  async remove() {
    for (const watcher of this.watchers) watcher.disconnect();
    this.visible = false;
    this.element.remove();
    (await window.hitsetPlotly).purge(this.plot);
  }
}
