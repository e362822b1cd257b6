/** The static site: the app's own screens, with look-ups in what stock.py wrote for Python. */

import { Contents } from "../board/contents.js";
import { Course } from "../board/course.js";
import { Note, recall } from "../board/parts.js";
import { el, watchTheme } from "../player/dom.js";
import { Player } from "../player/player.js";

/**
 * @param {any} question from stock.py
 * @param {string[]} given
 * @returns {{right: boolean, why: any}}
 */
function lookUp({ marking: { parts, ordered, marks }, figure }, given) {
  const sorted = (part) => `${part.split(" ").sort()}`;
  const letters = given.map(
    (part) => parts[part] ?? parts[Object.keys(parts).find((one) => sorted(one) === sorted(part))],
  );
  if (!ordered) letters.sort();
  // A sequence that goes wrong is listed only up to its first wrong click.
  let mark;
  for (; letters.length && !mark; letters.pop())
    mark = marks.find(({ answers }) => ` ${answers} `.includes(` ${letters.join("")} `));
  if (!mark.own) return mark;
  const pick = figure.scene.nodes.filter(({ name }) => given.includes(name)).map(({ id }) => id);
  return { ...mark, why: { ...mark.why, pick } };
}

/** The page learn.html. A lesson's script is loaded when the lesson is opened. */
class StaticCourse {
  /** @param {any[]} groups the table of contents */
  constructor(groups) {
    const [side, main] = document.querySelectorAll(".hs-root");
    const send = (request) => queueMicrotask(() => this.answer(request));
    this.groups = groups;
    this.ids = groups.flatMap(({ items }) => items.map(({ id }) => id));
    this.contents = new Contents(side, null, send);
    this.course = main.player = new Course(main, null, send);
    this.notice = new Note();
    this.menu = side.closest("details");
    this.narrow = matchMedia("(max-width: 1000px)");
    this.narrow.addEventListener("change", () =>
      this.menu.toggleAttribute("open", !this.narrow.matches),
    );
    const linked = new URL(location.href).searchParams.get("lesson") ?? this.ids[0];
    this.open(this.ids.includes(linked) ? linked : this.ids[0]);
    if (!this.ids.includes(linked)) this.warn(`There is no lesson “${linked}”. Here is the first.`);
  }

  /** @param {string} text */
  warn(text) {
    this.notice.say("wrong", text);
    this.course.root.prepend(this.notice.element);
  }

  /** @param {string} id */
  open(id) {
    const src = `lessons/${id}.js`;
    const onerror = () =>
      this.warn(`The file ${src} is missing. Unpack or upload the whole folder.`);
    this.wanted = id;
    this.notice.element.remove();
    document.head.append(el("script", { src, onerror, onload: ({ target }) => target.remove() }));
  }

  /** @param {any} lesson from pages.py */
  show(lesson) {
    if (lesson.id !== this.wanted || lesson.id === this.lesson?.id) return;
    const screens = lesson.screens.map((screen, i) => lesson.stocks[i]?.[0] ?? screen);
    this.lesson = { ...lesson, screens };
    this.course.update(this.lesson);
    this.contents.update({ groups: this.groups, current: lesson.id, book: "lessons" });
    this.menu.open = !this.narrow.matches;
    document.title = `${lesson.title} · hitset`;
  }

  /** @param {any} request what the Learn page would get */
  answer(request) {
    if ("open" in request)
      return request.open ? this.open(request.open) : location.assign("index.html");
    const { screens, stocks } = this.lesson;
    const { sent, screen: index } = request;
    const [question, stock] = [screens[index], stocks[index]];
    const answer = { sent, screen: index };
    if (request.do === "another") {
      screens[index] = stock[(stock.indexOf(question) + 1) % stock.length];
      this.course.update({ ...this.lesson, answer });
      if (screens[index] === stock[0])
        this.course.screen.note.say(
          "plain",
          "This is the first question again.",
          "The app has more.",
        );
      return;
    }
    const revealed = request.do === "reveal";
    const given = revealed ? question.marking.answer : request.given;
    Object.assign(answer, { given, revealed }, lookUp(question, given));
    this.course.update({ ...this.lesson, answer });
  }
}

/** What the site's scripts of data call. */
window.hitset = {
  learn(groups) {
    this.page = new StaticCourse(groups);
  },
  async lesson(packed) {
    const bytes = new Blob([Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0))]);
    const unpacked = bytes.stream().pipeThrough(new DecompressionStream("deflate"));
    this.page.show(await new Response(unpacked).json());
  },
  run(data) {
    const root = document.querySelector(".hs-root");
    window.hitsetPlotly = window.Plotly;
    root.player = new Player(root, data, null);
    root.player.update(data);
  },
};

if (document.body.matches(".hs-site-index")) {
  watchTheme(document.querySelector(".hs-root"), () => {});
  addEventListener("pageshow", () => {
    for (const score of document.querySelectorAll("[data-lesson]"))
      score.textContent = recall("lessons")?.[score.dataset.lesson] ? "✓" : "";
  });
}
