/** One lesson at a time: its screens as tabs, and Back and Next to go through everything. */

import { el, iconButton, watchTheme } from "../player/dom.js";
import { achieve, onKeys, Requests, wordButton } from "./parts.js";
import { formalDialog, glossaryDialog } from "./reference.js";
import { SandboxScreen } from "./sandbox.js";
import { ExerciseScreen, LookScreen, WatchScreen } from "./screens.js";
import { SlideScreen } from "./slider.js";

const SCREENS = {
  watch: WatchScreen,
  look: LookScreen,
  exercise: ExerciseScreen,
  slide: SlideScreen,
  sandbox: SandboxScreen,
};

export class Course {
  /**
   * @param {HTMLElement} root
   * @param {any} _ the data, which `update` gets too
   * @param {(request: any) => void} send
   */
  constructor(root, _, send) {
    Object.assign(this, { root, requests: new Requests(send) });
    this.title = el("h2");
    this.tabs = el("div.hs-tabs", { role: "group", "aria-label": "Screens of this lesson" });
    this.holder = el("div.hs-screen");
    this.back = wordButton("Back", () => this.step(-1), "←");
    this.next = wordButton("Next", () => this.step(1), "→");
    const full = iconButton("present", "Full screen (F)", () => this.present());
    this.formal = wordButton("Formally", () => this.consult(formalDialog(this.lesson)));
    const glossary = wordButton("Glossary", () =>
      this.consult(glossaryDialog(this.lesson.glossary, this.screen.side.innerText)),
    );
    root.classList.add("hs-course");
    root.append(
      el("div.hs-head-row", {}, this.title, this.tabs, this.formal, glossary, full),
      this.holder,
      el("div.hs-turn", {}, this.back, this.next),
    );
    watchTheme(root, (theme) => {
      this.theme = theme;
      this.screen?.setTheme(theme);
    });
    onKeys(root, (key, event) => {
      const by = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 }[key];
      if (by) this.step(by);
      else if (key === "f" && !this.screen.chooser && !this.screen.typing) this.present();
      else return Boolean(this.screen.press?.(key, event));
      return true;
    });
  }

  /** @param {any} lesson from learn/page.py */
  update(lesson) {
    const before = this.lesson;
    this.lesson = lesson;
    const settled = this.requests.settle(lesson.answer);
    if (lesson.id !== before?.id) {
      const linked = before ? 0 : new URL(location.href).searchParams.get("screen") - 1;
      this.requests = new Requests(this.requests.send); // the last lesson's get no answer now
      this.title.textContent = lesson.title;
      this.formal.hidden = !lesson.formal;
      this.tabs.replaceChildren(
        ...lesson.screens.map(({ title }, i) =>
          el("button", { type: "button", onclick: () => this.turn(i) }, title),
        ),
      );
      if (lesson.id === this.returningTo) this.turnBack(lesson.screens.length - 1);
      else this.turn(lesson.screens[linked] ? linked : 0);
      this.returningTo = null;
      if (before) this.root.focus({ preventScroll: true });
    } else if (lesson.screens[this.index].seed !== this.screen.screen?.seed) this.turn(this.index);
    else if (settled && lesson.answer.why && lesson.answer.screen === this.index)
      this.screen.answered(lesson.answer);
  }

  /** @param {number} index */
  turn(index) {
    const screen = this.lesson.screens[index];
    const focused = this.holder.contains(document.activeElement);
    this.screen?.close();
    this.holder.replaceChildren();
    Object.assign(this, { index, right: false });
    this.screen = new SCREENS[screen.kind](this.holder, screen, this);
    this.screen.setTheme(this.theme);
    if (focused) this.root.focus({ preventScroll: true });
    [...this.tabs.children].forEach((tab, i) => {
      tab.setAttribute("aria-pressed", i === index);
    });
    const address = new URL(location.href);
    address.searchParams.set("lesson", this.lesson.id);
    if (index) address.searchParams.set("screen", index + 1);
    else address.searchParams.delete("screen");
    history.replaceState(history.state, "", address);
    Object.assign(this.root.dataset, { lesson: this.lesson.id, screen: index + 1 });
    this.moved();
  }

  /** @param {number} index of a screen, which opens at its end */
  turnBack(index) {
    this.turn(index);
    if (this.screen.length) this.screen.go(this.screen.length);
  }

  /** @param {1|-1} by through the screen's steps or points, then the screens, then the lessons */
  step(by) {
    const { screen, index, lesson } = this;
    const position = screen.position + by;
    if (position >= 0 && position <= screen.length) screen.go(position);
    else if (by > 0 && lesson.screens[index + 1]) this.turn(index + 1);
    else if (by > 0 && lesson.following) this.requests.leave({ open: lesson.following.open });
    else if (by < 0 && index) this.turnBack(index - 1);
    else if (by < 0 && lesson.preceding) {
      this.returningTo = lesson.preceding;
      this.requests.leave({ open: lesson.preceding });
    }
  }

  /** The screen's position has changed. */
  moved() {
    const { screen, index, lesson } = this;
    const { position, length, unit } = screen;
    const following = lesson.screens[index + 1] ?? lesson.following;
    const asking = lesson.screens[index].kind === "exercise";
    this.next.textContent =
      position < length ? `Next ${unit}` : following ? `Next: ${following.title}` : "The end";
    this.next.ariaDisabled = position === length && !following;
    this.next.classList.toggle("hs-primary", !asking || this.right);
    this.back.ariaDisabled = !index && !position && !lesson.preceding;
    // The last exercise earns the tick. A lesson with none earns it at its end.
    const test = lesson.screens.findLastIndex(({ kind }) => kind === "exercise");
    const ended = index === lesson.screens.length - 1 && position === length;
    if (test < 0 ? ended : index === test && this.right) achieve("lessons", lesson.id, 1);
  }

  /** @param {object} request about the present question */
  ask(request) {
    this.requests.ask({ ...request, lesson: this.lesson.id, screen: this.index });
  }

  solved() {
    this.right = true;
    this.moved();
  }

  /** @param {HTMLDialogElement} dialog */
  consult(dialog) {
    this.root.append(dialog);
    dialog.showModal();
  }

  present() {
    if (document.fullscreenElement) document.exitFullscreen();
    else this.root.requestFullscreen?.().catch(() => {});
  }
}
