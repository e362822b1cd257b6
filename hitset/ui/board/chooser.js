/** Choosing vertices and edges: by clicks in the picture, from a list, or by typing a label. */

import { el } from "../player/dom.js";
import { inline } from "./parts.js";

/** A row of buttons that is one stop for the Tab key. The arrow keys move inside it. */
export class Chips {
  /** @param {string} label */
  constructor(label) {
    const onkeydown = (event) => {
      const all = [...this.element.children];
      const at = all.indexOf(event.target);
      const steps = {
        ArrowRight: 1,
        ArrowDown: 1,
        ArrowLeft: -1,
        ArrowUp: -1,
        Home: -at,
        End: ~at,
      };
      if (!(event.key in steps)) return;
      event.preventDefault();
      this.rest(all.at((at + steps[event.key]) % all.length), true);
    };
    this.element = el("div.hs-chips", { role: "toolbar", "aria-label": label, onkeydown });
  }

  /** @param {{text: string, on?: boolean, choose: () => void, point?: (on: boolean) => void}[]} items */
  show(items) {
    const focused = this.element.contains(document.activeElement) && document.activeElement;
    const chips = items.map(({ text, on, choose, point = () => {} }) =>
      el(
        "button.hs-chip",
        {
          type: "button",
          "aria-pressed": on,
          onclick: choose,
          onpointerenter: () => point(true),
          onpointerleave: () => point(false),
          onfocus: ({ target }) => point(target.matches(":focus-visible")),
          onblur: () => point(false),
        },
        text,
      ),
    );
    this.element.replaceChildren(...chips);
    const same = chips.find((chip) => chip.textContent === focused.textContent);
    this.rest(same ?? chips[items.findIndex(({ on }) => on)] ?? chips[0], focused);
  }

  /**
   * @param {HTMLElement|undefined} chip where the Tab key lands
   * @param {any} focus
   */
  rest(chip, focus) {
    for (const other of this.element.children) other.tabIndex = other === chip ? 0 : -1;
    if (focus) chip?.focus();
  }
}

export class Chooser {
  /**
   * @param {import("./board.js").Board} board
   * @param {{changed: () => void, done: (named: any[]) => void}} listeners
   */
  constructor(board, listeners) {
    Object.assign(this, { board, listeners, slots: [], named: [], partial: [] });
    this.list = el("ol.hs-slots");
    this.chips = new Chips("Choose from the picture");
    this.element = el("div.hs-chooser", {}, this.list, this.chips.element);
    board.onClick = (v, edge) => {
      if (!this.element.offsetParent) return; // there is nothing to choose now
      if (v !== undefined) this.vertex(v);
      else if (edge && this.slot?.kind === "edge") this.take(edge);
    };
  }

  /**
   * @param {{kind: "vertex"|"edge", role: string}[]} slots to fill in turn; with none, any vertices
   * @param {number|null} [count] how many of those end the choice
   */
  start(slots, count = null) {
    Object.assign(this, { slots, count: slots.length || count, named: [], partial: [] });
    this.render();
  }

  get slot() {
    return this.slots[this.named.length];
  }

  /** @returns {import("./marks.js").Marks} what is chosen so far */
  marks() {
    const vertices = this.named.filter((item) => !Array.isArray(item));
    return { ring: [...vertices, ...this.partial], lit: this.named.filter(Array.isArray) };
  }

  /** @param {number} v clicked again, it is let go; several in a row spell out an edge */
  vertex(v) {
    const without = (list) => list.filter((other) => other !== v);
    if (this.slot?.kind !== "edge") {
      const again = this.slots.length ? this.named.at(-1) === v : this.named.includes(v);
      if (!again) return this.take(v);
      this.named = without(this.named);
    } else if (this.partial.includes(v)) this.partial = without(this.partial);
    else {
      this.partial.push(v);
      if (!this.candidates().length) this.partial = [v];
      const [edge, other] = this.candidates();
      if (!other && edge?.length === this.partial.length) return this.take(edge);
    }
    this.changed();
  }

  /** @param {number|number[]} item */
  take(item) {
    this.named.push(item);
    this.partial = [];
    this.changed();
    if (this.named.length !== this.count) return;
    const { named } = this;
    this.start(this.slots, this.count);
    this.listeners.done(named);
  }

  /** @returns {number[][]} the edges that hold all vertices spelt out so far, smallest first */
  candidates() {
    return this.board
      .openEdges()
      .filter((edge) => this.partial.every((v) => edge.includes(v)))
      .sort((e, f) => e.length - f.length || e[0] - f[0] || e[1] - f[1]);
  }

  /** @returns {any[]} */
  offered() {
    return [...this.board.moment.nodes.values()].filter(({ after }) => after.busy);
  }

  /**
   * @param {string} key
   * @returns {boolean} whether it was used
   */
  press(key) {
    const spelt = this.partial.length && this.candidates()[0];
    // Typing 1 and 2 must not choose two vertices where there is a vertex 12.
    const offered = this.offered();
    const nodes = offered.every(({ name }) => name.length === 1) ? offered : [];
    const node =
      nodes.find(({ name }) => name === key) ??
      nodes.find(({ name }) => name.toLowerCase() === key.toLowerCase());
    if (node) {
      this.board.takeKeys();
      this.vertex(node.id);
    } else if (key === "Enter" && spelt?.length === this.partial.length) this.take(spelt);
    else if (/^(Backspace|Escape)$/.test(key) && this.named.length + this.partial.length) {
      if (key === "Escape") Object.assign(this, { named: [], partial: [] });
      else (this.partial.length ? this.partial : this.named).pop();
      this.changed();
    } else return false;
    return true;
  }

  changed() {
    this.render();
    this.listeners.changed();
  }

  render() {
    const { board, named } = this;
    const nameOf = (item) =>
      Array.isArray(item) ? board.edgeName(item) : board.moment.nodes.get(item).name;
    board.wantsEdge = this.slot?.kind === "edge";
    this.list.replaceChildren(
      ...this.slots.map(({ role }, i) =>
        el(
          "li",
          { "aria-current": i === named.length },
          el("span", {}, i === named.length ? "Click " : "", ...inline(role)),
          i < named.length && el("b", {}, nameOf(named[i])),
        ),
      ),
    );
    const items = board.wantsEdge ? this.candidates() : this.offered().map(({ id }) => id);
    const texts = items.map((item) => ({
      text: nameOf(item),
      on: named.some((other) => `${other}` === `${item}`),
      choose: () => (board.wantsEdge ? this.take(item) : this.vertex(item)),
      point: (on) => board.pointAt(on ? [item].flat() : undefined),
    }));
    this.chips.show(board.wantsEdge ? texts : texts.sort(byText));
  }
}

/** @type {(a: {text: string}, b: {text: string}) => number} */
const byText = (a, b) => a.text.localeCompare(b.text, "en", { numeric: true });
