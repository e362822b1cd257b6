/** Draws the diagrams of diagram.py, and keeps them in step. */

import { el } from "../dom.js";
import { arrowPaths, pathText } from "./geometry.js";

export class Diagrams {
  /** @param {(time: number) => void} go */
  constructor(go) {
    this.go = go;
    this.element = el("div.hs-diagrams", {
      hidden: "",
      tabindex: "0",
      role: "group",
      "aria-label": "Diagrams",
    });
  }

  /** @param {any} run */
  load(run) {
    const tones = new Map(run.rules.map((rule) => [rule.id, rule.colour]));
    tones
      .set("ink", "var(--hs-ink)")
      .set("muted", "var(--hs-muted)")
      .set("picked", "var(--hs-ink)");
    const colourOf = (tone) =>
      tones.get(tone) ??
      run.groupColours[+tone.slice(6) % run.groupColours.length] ??
      "var(--hs-muted)";
    this.diagrams = run.diagrams.map(({ title, width, height, marks }) => {
      const drawn = marks.map((mark) => [mark, this.draw(mark, colourOf(mark.tone))]);
      const size = `max-width:${(width + 8) * 1.1}px;min-width:${(width + 8) * 0.72}px`;
      const svg = el("svg", {
        viewBox: `-4 -4 ${width + 8} ${height + 8}`,
        role: "img",
        "aria-label": title,
        style: size,
      });
      svg.append(...drawn.map(([, node]) => node));
      return { drawn, element: el("figure", {}, el("figcaption", {}, title), svg) };
    });
    // A wide diagram goes under the picture, and a narrow one takes no more room than it needs.
    const widest = Math.max(0, ...run.diagrams.map(({ width }) => width));
    this.element.classList.toggle("hs-wide", widest > 440);
    this.element.style.setProperty("--hs-needs", `${widest + 40}px`);
    this.element.replaceChildren(...this.diagrams.map(({ element }) => element));
  }

  /**
   * @param {any} mark
   * @param {string} colour
   * @returns {SVGElement}
   */
  draw({ shape, x, y, x2, y2, text, tip, since, align }, colour) {
    const group = el(
      "g.hs-mark",
      { style: `color:${colour}`, onclick: () => since && this.go(since) },
      tip && el("title", {}, tip),
    );
    let at = { x, y };
    if (shape === "dot") group.append(el("circle", { cx: x, cy: y, r: text ? 11 : 5 }));
    else if (shape === "box")
      group.append(
        el("rect", { x, y, width: Math.max(x2 - x, 0), height: Math.max(y2 - y, 0), rx: 3 }),
      );
    else if (shape !== "text") {
      const bend = shape === "bow" ? Math.min(Math.hypot(x2 - x, y2 - y) * 0.5, 110) : 0;
      const { line, head } = arrowPaths(
        at,
        { x: x2, y: y2 },
        { bend, head: shape === "line" ? 0 : 7 },
      );
      group.append(
        el("path.hs-line", { d: pathText(line) }),
        el("path.hs-head", { d: pathText(head) }),
      );
    }
    if (shape !== "dot" && shape !== "text") at = { x: (x + x2) / 2, y: (y + y2) / 2 };
    if (text)
      group.append(
        el(
          shape === "text" ? "text.hs-toned" : "text",
          { ...at, "text-anchor": shape === "text" ? align : "middle" },
          text,
        ),
      );
    return group;
  }

  /** @param {number} time */
  show(time) {
    let current = null;
    for (const { drawn, element } of this.diagrams) {
      let seen = false;
      for (const [{ since, until, lit }, node] of drawn) {
        const shown = since <= time && (until === null || time < until);
        seen ||= shown;
        node.classList.toggle("hs-unseen", !shown);
        node.classList.toggle("hs-lit", lit.includes(time));
        if (shown && (lit.includes(time) || (time && since === time))) current = node;
      }
      element.hidden = !seen;
    }
    this.element.hidden = this.diagrams.every(({ element }) => element.hidden);
    if (!current) return;
    const [inner, outer] = [current, this.element].map((node) => node.getBoundingClientRect());
    const outside = (low, high) =>
      inner[low] < outer[low] || inner[high] > outer[high]
        ? (inner[low] + inner[high] - outer[low] - outer[high]) / 2
        : 0;
    this.element.scrollBy(outside("left", "right"), outside("top", "bottom"));
  }
}
