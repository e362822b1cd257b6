/** A student's homework. This browser keeps a copy of the hand-in, so a reload loses nothing. */

import { keep, Note, onKeys, Requests, recall, wordButton } from "../board/parts.js";
import { glossaryDialog } from "../board/reference.js";
import { ExerciseScreen } from "../board/screens.js";
import { el, saveFile, watchTheme } from "../player/dom.js";

const STATUS_WORDS = { answered: "answered", open: "not answered", missing: "not in this version" };

/** An exercise that notes the answer, and does not tell whether it is right. */
class QuestionScreen extends ExerciseScreen {
  constructor(holder, screen, homework) {
    super(holder, screen, homework);
    const { given } = screen;
    const nodes = [...this.board.moment.nodes.values()];
    const vertex = (label) => nodes.find(({ name }) => name === label).id;
    const part = (text, i) =>
      screen.slots[i]?.kind === "edge" ? text.split(" ").map(vertex) : vertex(text);
    this.named = (answer) => answer.map(part);
    if (given && this.free) {
      this.chooser.named = this.named(given);
      this.chooser.changed();
    }
    this.ready = true;
    if (given) this.noted(given);
  }

  /** With any number of vertices, each click changes the answer. */
  changed() {
    super.changed();
    if (!this.ready) return;
    if (!this.free) this.note.say("plain", "", "Go on: an answer counts once it is complete.");
    else if (this.chooser.named.length) this.submit(this.chooser.named);
    else this.course.ask({ given: [] });
  }

  /** @param {string[]} given */
  noted(given) {
    if (!given.length) return;
    const { figure, shown, slots, choices, picking } = this.screen;
    if (choices.length) this.offerChoices(given[0]);
    else if (!this.free) {
      const ring = this.named(given).filter((part) => !Array.isArray(part));
      const lit = this.named(given).filter(Array.isArray);
      const chosen = picking ? { pick: ring } : { ring: [...shown.ring, ...ring], lit };
      this.board.still(figure, { ...shown, ...chosen });
      this.count();
    }
    const written = (text, i) =>
      slots[i]?.kind === "edge" ? `{${text.replaceAll(" ", ", ")}}` : text;
    const lead = `Your answer: ${given.map(written).join(", ")}`;
    const change = this.free
      ? "Click a vertex to add or remove it."
      : "To change it, choose again.";
    this.note.say("plain", lead, `It is noted. ${change}`);
  }
}

export class Homework {
  /**
   * @param {HTMLElement} root
   * @param {any} _ the data, which `update` gets too
   * @param {(request: any) => void} send
   */
  constructor(root, _, send) {
    Object.assign(this, { root, requests: new Requests(send), unaided: true, note: new Note() });
    this.title = el("h2");
    this.tabs = el("div.hs-tabs", { role: "group", "aria-label": "Questions" });
    this.holder = el("div.hs-screen");
    this.glossary = wordButton("Glossary", () => {
      const dialog = glossaryDialog(this.data.glossary, this.holder.innerText);
      root.append(dialog);
      dialog.showModal();
    });
    this.lesson = wordButton(
      "Lesson",
      () => window.open(`Learn?lesson=${this.data.lesson}`),
      "Read it again, in a new tab",
    );
    this.next = wordButton("Next", () => this.open(this.data.index + 1));
    this.head = el("div.hs-head-row", {}, this.title, this.tabs);
    this.head.append(this.lesson, this.glossary, this.next);
    root.classList.add("hs-course", "hs-homework");
    root.append(this.head, this.holder);
    watchTheme(root, (theme) => {
      this.theme = theme;
      this.screen?.setTheme(theme);
    });
    onKeys(root, (key, event) => Boolean(this.screen?.press(key, event)));
    // The work has gone on in another tab. This one must not write its older answers over it.
    const overtaken = () => {
      const { file, key } = this.data;
      if (!root.isConnected) removeEventListener("storage", overtaken);
      else if (file && this.kept()[key] !== file) this.requests.ask({ do: "leave" });
    };
    addEventListener("storage", overtaken);
  }

  /** @param {any} data from homework/student.py */
  update(data) {
    this.data = data;
    const error = this.requests.settle(data.answer) && data.answer.error;
    if (data.file) {
      const { [data.key]: _, ...others } = this.kept();
      keep(`homework.${data.id}`, { ...others, [data.key]: data.file });
      this.showHead();
    }
    const place = `${[data.id, data.key, data.index]}`;
    if (place !== this.place) this.turn();
    this.place = place;
    if (error) this.note.say("wrong", error);
  }

  /** @returns {Record<string, string>} the hand-ins in this browser by name, the latest last */
  kept() {
    return recall(`homework.${this.data.id}`) ?? {};
  }

  /** @param {{given: string[]}} request from the screen */
  ask({ given }) {
    this.requests.ask({ do: "answer", index: this.data.index, given });
    this.screen.noted(given);
  }

  /** @param {number} index */
  open(index) {
    this.requests.ask({ do: "open", index });
  }

  showHead() {
    const { items, index } = this.data;
    const tab = (text, i, more) =>
      el(
        "button",
        { type: "button", "aria-pressed": i === index, onclick: () => this.open(i), ...more },
        text,
      );
    const focused = [...this.tabs.children].indexOf(document.activeElement);
    this.tabs.replaceChildren(
      ...items.map(({ title, status }, i) =>
        tab(`${i + 1}`, i, {
          "data-status": status,
          "aria-label": `Question ${i + 1}, ${STATUS_WORDS[status]}`,
          title,
        }),
      ),
      tab("Hand in", items.length),
    );
    this.tabs.children[focused]?.focus();
    this.title.textContent = items[index] ? `${index + 1}. ${items[index].title}` : this.data.title;
    this.lesson.ariaDisabled = !this.data.lesson;
    this.next.ariaDisabled = !items[index];
    this.next.classList.toggle("hs-primary", items[index]?.status === "answered");
  }

  turn() {
    const { question, items, index } = this.data;
    this.screen?.close();
    this.screen = null;
    this.note.say("");
    this.holder.replaceChildren();
    this.head.hidden = !items;
    if (!items) this.showStart();
    else if (!items[index]) this.showHandIn();
    else if (items[index].status === "missing")
      this.sheet(el("p", {}, "This version of hitset lacks this question. Go on to the next."));
    else if (question) {
      this.screen = new QuestionScreen(this.holder, question, this);
      this.screen.setTheme(this.theme);
    }
    this.root.dataset.question = items ? index + 1 : "";
  }

  /** @param {...(Node|false)} parts */
  sheet(...parts) {
    this.holder.append(el("div.hs-sheet", {}, ...parts, this.note.element));
  }

  showStart() {
    const { title, count, worth } = this.data;
    const last = JSON.parse(Object.values(this.kept()).at(-1) ?? "{}");
    const [name, number] = [last.name, last.number].map((value) =>
      el("input", { value, maxlength: 100, dir: "auto" }),
    );
    name.addEventListener("input", () => {
      if (number.value === last.number) number.value = ""; // it was someone else's
    });
    const start = (more) => this.requests.ask({ do: "start", kept: this.kept(), ...more });
    const onsubmit = (event) => {
      event.preventDefault();
      start({ name: name.value, number: number.value });
    };
    const file = el("input", { type: "file", hidden: "" });
    file.addEventListener("change", async () => {
      start({ file: await file.files[0].slice(0, 2 ** 20 + 1).text() });
      file.value = "";
    });
    const counted = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;
    this.sheet(
      el("h2", {}, title),
      el(
        "p",
        {},
        `${counted(count, "question")}, ${counted(worth, "point")}. Your questions follow from ` +
          "your name, so spell it as your lecturer knows it. At the end you save one file, and " +
          "hand that in.",
      ),
      el(
        "form",
        { onsubmit },
        el("label", {}, "Your full name", name),
        el("label", {}, "Student number, if you have one", number),
        el(
          "div.hs-row",
          {},
          el("button.hs-button.hs-worded.hs-primary", {}, last.name ? "Continue" : "Start"),
          wordButton("Open a saved hand-in", () => file.click()),
          file,
        ),
      ),
    );
  }

  showHandIn() {
    const { name, items, id, key } = this.data;
    const open = items.flatMap(({ status }, i) => (status === "open" ? [i + 1] : []));
    const answered = items.filter(({ status }) => status === "answered").length;
    const save = wordButton("Save the hand-in", () => {
      const { file, fileName } = this.data;
      saveFile(URL.createObjectURL(new Blob([file], { type: "application/json" })), fileName);
      this.note.say("right", "Now hand it in.", `Look for \x02${fileName}\x03 in your downloads.`);
    });
    const leave = () => this.requests.ask({ do: "leave" });
    const forget = () => {
      if (!confirm("Remove your answers from this browser? Save the hand-in first.")) return;
      const { [key]: _, ...others } = this.kept();
      keep(`homework.${id}`, others);
      leave();
    };
    save.classList.add("hs-primary");
    this.sheet(
      el("h2", {}, el("bdi", {}, name), `: ${answered} of ${items.length} answered`),
      open.length > 0 && el("p", {}, el("strong", {}, `Still open: ${open.join(", ")}.`)),
      el(
        "p",
        {},
        "Nothing is sent from here. Save the file, and hand it in as your lecturer has asked. " +
          "If you change an answer, save it again.",
      ),
      el(
        "div.hs-row",
        {},
        save,
        wordButton("Change the name", leave),
        wordButton("Clear this browser", forget, "For a shared computer"),
      ),
    );
  }
}
