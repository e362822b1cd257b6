/** The words beside the picture: the step, and the running figures. */

import { el, figure, sentence } from "./dom.js";

export class Card {
  constructor() {
    this.title = el("div.hs-title");
    this.price = el("span.hs-price");
    this.text = el("p.hs-text");
    this.aside = el("p.hs-aside");
    this.figures = el("dl.hs-figures");
    const told = el(
      "div.hs-told",
      { role: "status", tabindex: "0" },
      this.title,
      this.aside,
      this.text,
    );
    this.element = el("div.hs-card", {}, told, this.figures);
  }

  /**
   * @param {any} run
   * @param {any} frame
   * @param {number} time
   * @param {string} [aside] a remark that comes before the step's own words
   */
  show(run, frame, time, aside = "") {
    const rule = run.rules[frame.rule];
    this.element.style.setProperty("--hs-rule", rule?.colour ?? "var(--hs-line)");
    const title = time
      ? `Step ${figure(time)}${rule ? `: ${rule.name}` : ""}`
      : "Step 0: the start";
    this.price.textContent = frame.price;
    this.title.replaceChildren(el("strong", {}, title), " ", this.price);
    this.text.replaceChildren(...sentence(frame.text));
    this.aside.replaceChildren(...sentence(aside));
    if (time === run.steps)
      this.text.append(el("span.hs-unseen-words", {}, ` The end: ${run.outcome}`));
    const values = frame.figures;
    const named = Object.keys(values).filter((key) => run.names[key]);
    this.figures.replaceChildren(
      ...named.map((key) => el("div", {}, el("dt", {}, run.names[key]), el("dd", {}, values[key]))),
    );
  }
}
