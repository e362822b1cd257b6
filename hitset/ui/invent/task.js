/** An exercise on the workbench: what it asks, and which of its conditions the drawing meets. */

import { inline, Note, prose, wordButton } from "../board/parts.js";
import { el } from "../player/dom.js";

export class TaskCard {
  /** @param {() => void} next opens the next exercise */
  constructor(next) {
    this.note = new Note();
    this.next = wordButton("Next exercise", next);
    this.wording = el("div");
    this.element = el("div.hs-task", {}, this.wording, this.note.element, this.next);
  }

  /** @param {any} task from exercises.py, or null */
  show(task) {
    this.element.hidden = !task;
    if (!task) return;
    const { title, text, conditions, remark, last } = task;
    const solved = conditions.every(([, met]) => met);
    const item = ([condition, met]) =>
      el(
        "li",
        { "data-met": met },
        el("b", { role: "img", "aria-label": met ? "Met:" : "Not met:" }, met ? "✓" : "○"),
        ...inline(condition),
      );
    this.wording.replaceChildren(
      el("h2", {}, title),
      prose(text),
      el("ul", {}, ...conditions.map(item)),
    );
    this.note.say(solved ? "right" : "plain", solved ? "Solved." : "Not yet.", remark);
    this.next.hidden = last;
    this.next.classList.toggle("hs-primary", solved);
  }
}
