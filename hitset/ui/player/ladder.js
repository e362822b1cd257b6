/** The rules of a run: as a ladder of bars that grow, or as pseudocode that follows the step. */

import { el, figure } from "./dom.js";

const LONGEST_LADDER = 12; // a longer one leaves out the rules that the run never uses

export class Ladder {
  /**
   * @param {(rule: number, backwards: boolean) => void} seek
   * @param {(vertices: number[]) => void} hint points at a place in the picture
   */
  constructor(seek, hint) {
    Object.assign(this, { seek, hint });
    this.list = el("ol");
    this.code = el("div.hs-code", { hidden: "" });
    this.also = el("p.hs-also");
    this.tabs = ["Rules", "Pseudocode"].map((name, i) =>
      el("button", { type: "button", onclick: () => this.showCode(i === 1) }, name),
    );
    const tabs = el("div.hs-tabs", { role: "group", "aria-label": "The strategy" }, ...this.tabs);
    const head = el("div.hs-heading", {}, tabs, el("span", {}, "click for the next use"));
    this.element = el("div.hs-ladder", {}, head, this.list, this.code);
  }

  /** @param {boolean} on */
  showCode(on) {
    this.code.hidden = !on;
    this.list.hidden = on;
    for (const [i, tab] of this.tabs.entries()) tab.setAttribute("aria-pressed", on === (i === 1));
  }

  /** @param {any} run */
  load(run) {
    this.most = Math.max(...run.rules.map(({ total }) => total), 1);
    const rungs = run.rules.map((rule, i) => {
      const count = el("span.hs-count");
      const button = this.button(
        rule,
        i,
        el(rule.exact ? "i.hs-exact" : "i"),
        el("span.hs-name", {}, rule.name),
        el("span.hs-short", {}, rule.name.startsWith(rule.short) ? "" : rule.short),
        count,
      );
      button.style.setProperty("--hs-all", `${(100 * rule.total) / this.most}%`);
      button.classList.toggle("hs-off", rule.off);
      return { rule, i, count, button, item: el("li", {}, button) };
    });
    this.rungs = rungs.toSorted((a, b) => a.rule.rank - b.rule.rank);
    const shown = this.rungs.filter(({ rule }) => rule.total || run.rules.length <= LONGEST_LADDER);
    this.list.replaceChildren(...shown.map(({ item }) => item));
    this.loadCode(run);
  }

  /** @type {(rule: any, i: number, ...content: any[]) => HTMLElement} */
  button(rule, i, ...content) {
    const attributes = {
      type: "button",
      onclick: (event) => rule.total && this.seek(i, event.shiftKey),
      title: `${rule.name}. ${rule.statement}`,
      "aria-disabled": !rule.total,
      style: `--hs-rule:${rule.colour}`,
    };
    return el("button", attributes, ...content);
  }

  /** @param {any} run */
  loadCode({ pseudocode, rules }) {
    this.chips = [];
    const lines = (pseudocode ?? []).map(({ text, depth, rules: ids }) => {
      const line = el("div", { style: `margin-left:${depth}em` }, el("code", {}, text), " ");
      for (const i of ids.map((id) => rules.findIndex((rule) => rule.id === id))) {
        if (i < 0) continue;
        const chip = this.button(rules[i], i, rules[i].short);
        chip.onpointerenter = chip.onfocus = () => this.hint(this.applying?.[rules[i].id] ?? []);
        chip.onpointerleave = chip.onblur = () => this.hint([]);
        this.chips.push({ i, id: rules[i].id, name: rules[i].name, chip });
        line.append(chip);
      }
      return line;
    });
    this.code.replaceChildren(...lines, this.also);
    this.tabs[1].hidden = !pseudocode;
    this.showCode(Boolean(pseudocode) && !this.code.hidden);
  }

  /** @param {any} frame */
  show(frame) {
    for (const rung of this.rungs) {
      if (rung.done === frame.counts[rung.i]) continue;
      const { total, off } = rung.rule;
      rung.done = frame.counts[rung.i];
      const count = off ? ["off"] : [el("b", {}, figure(rung.done)), ` / ${figure(total)}`];
      rung.count.replaceChildren(...count);
      const length = rung.done ? `max(3px, ${(100 * rung.done) / this.most}%)` : "0px";
      rung.button.style.setProperty("--hs-done", length);
    }
    this.followInCode(frame);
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

  /** @param {any} frame */
  followInCode({ rule, also }) {
    this.applying = also;
    for (const { i, id, chip } of this.chips) {
      chip.classList.toggle("hs-now", i === rule);
      chip.classList.toggle("hs-applies", Boolean(also?.[id]));
    }
    const names = [...new Set(this.chips.filter(({ id }) => also?.[id]).map(({ name }) => name))];
    this.also.textContent = names.length
      ? `These applied too (point at one to see where): ${names.join("; ")}.`
      : also && "No other rule applied.";
  }
}
