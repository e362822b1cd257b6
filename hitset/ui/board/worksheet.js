/** A worksheet for paper: the tasks, the rules, and then the solutions on pages of their own. */

import { el, THEMES } from "../player/dom.js";
import { paint } from "../player/drawing/paint.js";
import { halfWidth, RADIUS } from "../player/drawing/vertices.js";
import { markedShapes, stillOf } from "./marks.js";
import { inline, prose } from "./parts.js";

const MOST_PIXELS = 1600;

/**
 * @param {any} figure
 * @param {import("./marks.js").Marks} marks
 * @returns {HTMLCanvasElement} sharp enough to print
 */
function printed(figure, marks) {
  const places = figure.scene.nodes.map(({ x, y, label }) => ({ x, y, half: halfWidth(label) }));
  const margin = RADIUS + 18;
  const left = Math.min(...places.map(({ x, half }) => x - half)) - margin;
  const top = Math.min(...places.map(({ y }) => y)) - margin;
  const width = Math.max(...places.map(({ x, half }) => x + half)) + margin - left;
  const height = Math.max(...places.map(({ y }) => y)) + margin - top;
  const scale = MOST_PIXELS / Math.max(width, height);
  const canvas = el("canvas", {
    width: Math.ceil(width * scale),
    height: Math.ceil(height * scale),
    role: "img",
    "aria-label": "The hypergraph",
    style: `width:${width * 0.8}px`,
  });
  const pen = canvas.getContext("2d");
  pen.setTransform(scale, 0, 0, scale, -left * scale, -top * scale);
  const where = { at: (v) => places[v], theme: THEMES.light, match: 1, effect: 1 };
  paint(pen, markedShapes(stillOf(figure, marks.pick), marks, where));
  return canvas;
}

/** @type {(heads: string[], rows: string[][]) => HTMLElement} */
const sheetTable = (heads, rows) =>
  el(
    "table",
    {},
    el("tr", {}, ...heads.map((head) => el("th", {}, head))),
    ...rows.map((row) => el("tr", {}, ...row.map((cell) => el("td", {}, ...inline(cell))))),
  );

/**
 * @param {{title: string, tasks: any[], columns: string[], rules: string[][]}} sheet
 * @returns {HTMLElement}
 */
export function worksheet({ title, tasks, columns, rules }) {
  const task = ({ prompt, figure, shown, solution, table }, i, solved) => {
    const blank = Array.from({ length: table.length + 3 }, (_, row) =>
      columns.map((_, column) => (column ? "" : `${row + 1}`)),
    );
    return el(
      table.length ? "article.run" : "article",
      {},
      el("h2", {}, `${i + 1}`),
      prose(solved ? solution.text : prompt),
      printed(figure, solved ? solution : shown),
      table.length > 0 && sheetTable(columns, solved ? table : blank),
      !solved && el("p.answer", {}, table.length ? "Ratio:" : "Answer:"),
    );
  };
  const all = (solved) => el("div.tasks", {}, ...tasks.map((one, i) => task(one, i, solved)));
  const sheets = el("main");
  const choice = (label, shown) => {
    const onclick = () => {
      sheets.dataset.print = shown;
      print();
    };
    return el("button", { onclick }, label);
  };
  sheets.append(
    el("nav", {}, choice("Print the tasks", "tasks"), choice("Print with solutions", "all")),
    el(
      "section",
      {},
      el("header", {}, el("h1", {}, title), el("p.answer", {}, "Name:")),
      el("p", {}, "Each shaded web, bar or ring is an edge. A hitting set touches them all."),
      all(false),
      el("article.rules", {}, sheetTable(["The rules, in order", "Statement", "Proves"], rules)),
    ),
    el("section.solutions", {}, el("h1", {}, `${title}: solutions`), all(true)),
  );
  return sheets;
}
