/** The words beside the picture: the step, the running figures, and the ladder of rules. */

import { el, figure, sentence } from "./dom.js";

const LONGEST_LADDER = 11; // a longer one leaves out the rules that the run never uses

/**
 * Rounded up, as in summary.py, so that a proven ratio stays true.
 * @param {number} ratio
 * @returns {string}
 */
function ratioText(ratio) {
  const digits = ratio > 1 && ratio < 1.05 ? 3 : 2;
  const above = Math.ceil(ratio * 10 ** digits - 1e-9) / 10 ** digits;
  return (above - ratio > 1e-9 ? "≤ " : "") + above.toFixed(digits);
}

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
   * @param {any|undefined} frame
   * @param {number} time
   * @param {string} [aside] a remark that comes before the step's own words
   */
  show(run, frame, time, aside = "") {
    const rule = run.rules[frame?.rule];
    this.element.style.setProperty("--hs-rule", rule?.colour ?? "var(--hs-line)");
    const title = time
      ? `Step ${figure(time)}${rule ? `: ${rule.name}` : ""}`
      : "Step 0: the start";
    this.price.textContent = frame?.price ?? "";
    this.title.replaceChildren(el("strong", {}, title), " ", this.price);
    this.text.replaceChildren(...sentence(frame?.text ?? "Fetching this step…"));
    this.aside.replaceChildren(...sentence(aside));
    if (time === run.steps)
      this.text.append(el("span.hs-unseen-words", {}, ` The end: ${run.outcome}`));
    if (!frame) return;
    const ratio = frame.bound ? ratioText(frame.cost / frame.bound) : "–";
    const bound = frame.bound < 1 ? frame.bound : Math.floor(frame.bound * 100 + 1e-9) / 100;
    const values = {
      cost: figure(frame.cost),
      bound: figure(bound),
      ratio,
      edges: figure(frame.edges),
    };
    const named = Object.keys(values).filter((key) => run.names[key]);
    this.figures.replaceChildren(
      ...named.map((key) => el("div", {}, el("dt", {}, run.names[key]), el("dd", {}, values[key]))),
    );
  }
}

export class Ladder {
  /** @param {(rule: number, backwards: boolean) => void} seek */
  constructor(seek) {
    this.seek = seek;
    this.list = el("ol");
    const head = el(
      "div.hs-heading",
      {},
      el("span", {}, "Rules, in order"),
      el("span", {}, "click for the next use"),
    );
    this.element = el("div.hs-ladder", {}, head, this.list);
  }

  /** @param {any} run */
  load(run) {
    const rungs = run.rules.map((rule, i) => {
      const count = el("span.hs-count");
      const onclick = (event) => rule.total && this.seek(i, event.shiftKey);
      const button = el(
        "button",
        {
          type: "button",
          onclick,
          title: rule.statement,
          "aria-disabled": !rule.total,
          style: `--hs-rule:${rule.colour}`,
        },
        el(rule.exact ? "i.hs-exact" : "i"),
        el("span.hs-name", {}, rule.name),
        el("span.hs-short", {}, rule.name.startsWith(rule.short) ? "" : rule.short),
        count,
      );
      return { rule, i, count, button, item: el("li", {}, button) };
    });
    this.rungs = rungs.toSorted((a, b) => a.rule.rank - b.rule.rank);
    const shown = this.rungs.filter(({ rule }) => rule.total || run.rules.length <= LONGEST_LADDER);
    this.list.replaceChildren(...shown.map(({ item }) => item));
  }

  /** @param {any} frame */
  show(frame) {
    for (const rung of this.rungs) {
      if (rung.done === frame.counts[rung.i]) continue;
      rung.done = frame.counts[rung.i];
      rung.count.replaceChildren(el("b", {}, figure(rung.done)), ` / ${figure(rung.rule.total)}`);
    }
    const current = this.rungs.find(({ i }) => i === frame.rule);
    if (current === this.current) return;
    this.current?.button.removeAttribute("aria-current");
    this.current = current;
    current?.button.setAttribute("aria-current", true);
    // Measuring lays the page out, so it waits for the frame in which that happens anyway.
    requestAnimationFrame(() => {
      const { offsetTop = 0, offsetHeight = 0 } = this.current?.item ?? {};
      const lowest = offsetTop + offsetHeight - this.list.clientHeight;
      this.list.scrollTop = Math.min(Math.max(this.list.scrollTop, lowest), offsetTop);
    });
  }
}
