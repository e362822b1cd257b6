/** Draw your own hypergraph, and send it to a page. */

import { el } from "../player/dom.js";
import { Pad } from "./pad.js";
import { keep, Requests, recall, wordButton } from "./parts.js";

const SKETCH_HELP =
  "Click the empty paper to add a vertex, and drag it to move it. " +
  "For an edge, click its vertices and press Enter.";

export class Sketch extends Pad {
  /**
   * @param {HTMLElement} root
   * @param {any} data from play/page.py
   * @param {(request: any) => void} send
   */
  constructor(root, { figure, problems }, send) {
    super(root, figure, recall("drawing") ?? { places: {}, edges: [] });
    this.problems = problems;
    const { add, join, remove, undo, clear } = this.buttons;
    this.problem = el(
      "select",
      { "aria-label": "Problem", onchange: () => this.render() },
      ...problems.map(({ id, name }) => el("option", { value: id }, name)),
    );
    const requests = new Requests(send);
    this.pages = ["Play", "Explore", "Compare"].map((open) =>
      wordButton(open, () =>
        requests.leave({ open, problem: this.problem.value, ...this.drawing }),
      ),
    );
    const heading = (text) => el("div.hs-heading", {}, text);
    const tools = el("div.hs-tools", {}, el("h2", {}, "Draw your own"));
    const open = [heading("Open it as"), this.problem, el("div.hs-row", {}, "in", ...this.pages)];
    const lists = [
      heading("Vertices"),
      this.vertices.element,
      heading("Edges"),
      this.edges.element,
    ];
    root.append(
      el(
        "div.hs-main",
        {},
        el("div.hs-stage", {}, tools, this.board.element, this.note.element),
        el("div.hs-transport", {}, add, join, remove, el("div.hs-spacer"), undo, clear),
        el("div.hs-side", {}, el("div.hs-lists", {}, ...lists), el("div.hs-move", {}, ...open)),
      ),
    );
    this.render();
    root.focus({ preventScroll: true });
  }

  update() {} // Python has nothing to add

  changed() {
    keep("drawing", this.drawing);
  }

  moved(v, to) {
    super.moved(v, to);
    this.changed();
  }

  /** @param {string} [trouble] */
  render(trouble) {
    const { edges } = this.drawing;
    this.paint(this.drawing);
    const isGraph = edges.every((edge) => edge.length === 2);
    for (const option of this.problem.options) option.disabled = option.index > 0 && !isGraph;
    if (!isGraph) this.problem.selectedIndex = 0;
    for (const page of this.pages) page.ariaDisabled = !edges.length;
    if (!this.problems[this.problem.selectedIndex].plays) this.pages[0].ariaDisabled = true;
    this.tell(trouble, SKETCH_HELP);
  }
}
