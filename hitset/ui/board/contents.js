/** The sidebar's list of lessons or puzzles, with what this browser has finished. */

import { el, watchTheme } from "../player/dom.js";
import { Requests, recall, starText } from "./parts.js";

export class Contents {
  /**
   * @param {HTMLElement} root
   * @param {any} _ the data, which `update` gets too
   * @param {(request: any) => void} send
   */
  constructor(root, _, send) {
    Object.assign(this, { root, requests: new Requests(send) });
    watchTheme(root, () => {});
    const progressed = () =>
      root.isConnected ? this.tick() : removeEventListener("hitset-progress", progressed);
    addEventListener("hitset-progress", progressed);
  }

  /** @param {{groups: any[], current: string, book: "lessons"|"puzzles"}} data */
  update({ groups, current, book }) {
    if (book !== this.book) this.build(groups, book);
    for (const [id, { link }] of this.entries) link.setAttribute("aria-current", id === current);
    if (current !== this.current) {
      const { link } = this.entries.get(current);
      if (!location.search) history.replaceState(history.state, "", link.href);
      link.closest("details")?.setAttribute("open", "");
      link.scrollIntoView({ block: "nearest" });
    }
    this.current = current;
    this.tick();
  }

  /**
   * @param {any[]} groups
   * @param {"lessons"|"puzzles"} book
   */
  build(groups, book) {
    Object.assign(this, { book, entries: new Map() });
    const entry = ({ id, title, colour }) => {
      const onclick = (event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return; // into a new tab
        event.preventDefault();
        this.requests.leave({ open: id });
      };
      const score = el("span.hs-score");
      const link = el(
        "a",
        { href: `?${book.slice(0, -1)}=${id}`, onclick },
        book === "lessons" && el("i", { style: colour && `background:${colour}` }),
        el("span", {}, title),
        score,
      );
      this.entries.set(id, { link, score });
      return el("li", {}, link);
    };
    const list = ({ items }) => el("ol", {}, ...items.map(entry));
    const heading = (title) => el("div.hs-heading", {}, title);
    const further = groups.filter(({ folded }) => folded);
    const nav = el(
      "nav.hs-contents",
      { "aria-label": book, "data-book": book },
      ...groups.flatMap((group) => (group.folded ? [] : [heading(group.title), list(group)])),
      further.length > 0 && heading("Further problems"),
      ...further.map((group) => el("details", {}, el("summary", {}, group.title), list(group))),
    );
    this.root.replaceChildren(nav);
  }

  tick() {
    const scores = recall(this.book) ?? {};
    for (const [id, { score }] of this.entries)
      score.textContent = !scores[id] ? "" : this.book === "lessons" ? "✓" : starText(scores[id]);
  }
}
