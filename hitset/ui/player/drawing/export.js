/** The present frame as SVG, PNG or TikZ, on a light ground whatever the theme. */

import { el, saveFile, THEMES } from "../dom.js";
import { pathText } from "./geometry.js";
import { DASH, paint } from "./paint.js";

/**
 * @typedef {import("./paint.js").Shape} Shape
 * @typedef {{left: number, top: number, width: number, height: number}} Box
 */

/**
 * @param {"SVG"|"PNG"|"TikZ"} format
 * @param {{shapes: Shape[], box: Box}} drawing
 * @param {string} name
 */
export async function saveDrawing(format, drawing, name) {
  const shapes = drawing.shapes.filter(({ alpha = 1 }) => alpha >= 0.005);
  const [make, extension] = { SVG: [asSvg, "svg"], PNG: [asPng, "png"], TikZ: [asTikz, "tex"] }[
    format
  ];
  const href = URL.createObjectURL(new Blob([await make(shapes, drawing.box)]));
  saveFile(href, `${name}.${extension}`);
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

/** @type {(text: string) => string} without the control characters that XML and TeX refuse */
const printable = (text) => text.replace(/\p{Cc}/gu, " ");

/** @type {(shapes: Shape[], box: Box) => string} */
function asSvg(shapes, { left, top, width, height }) {
  const drawn = shapes.map(
    ({
      path,
      text,
      x,
      y,
      size,
      align = "middle",
      fill = "none",
      fillAlpha,
      stroke,
      width,
      dashed,
      alpha,
      role,
      edge,
      vertex,
    }) => {
      const look = {
        fill,
        opacity: alpha,
        "fill-opacity": fillAlpha,
        stroke,
        "stroke-width": width,
        "stroke-dasharray": dashed ? DASH.join(" ") : null,
      };
      const names = {
        "data-edge": edge ? JSON.stringify(edge.names.map(printable)) : null,
        class: edge && role === "lit" ? "lit" : null,
        "data-vertex": vertex && printable(vertex),
      };
      if (path) return el("path", { d: pathText(path), ...names, ...look });
      return el(
        "text",
        { x, y: y + size * 0.34, "font-size": size, "text-anchor": align, ...look },
        printable(text),
      );
    },
  );
  const look = {
    "font-family": "Source Sans Pro, Calibri, Helvetica, Arial, sans-serif",
    "font-weight": 600,
    "stroke-linejoin": "round",
  };
  const svg = el("svg", { viewBox: `${left} ${top} ${width} ${height}`, width, height, ...look });
  for (const shape of drawn) svg.append(shape);
  return new XMLSerializer().serializeToString(svg);
}

/** @type {(shapes: Shape[], box: Box) => Promise<Blob>} */
function asPng(shapes, { left, top, width, height }) {
  const scale = Math.min(3, 2400 / Math.max(width, height));
  const canvas = el("canvas", {
    width: Math.ceil(width * scale),
    height: Math.ceil(height * scale),
  });
  const pen = canvas.getContext("2d");
  pen.fillStyle = THEMES.light.paper;
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.setTransform(scale, 0, 0, scale, -left * scale, -top * scale);
  paint(pen, shapes);
  return new Promise((done) => canvas.toBlob(done));
}

const TEX_WORDS = {
  "\\": "textbackslash",
  "~": "textasciitilde",
  "^": "textasciicircum",
  "<": "textless",
  ">": "textgreater",
  "|": "textbar",
};

/** @type {(text: string) => string} */
const texText = (text) =>
  printable(text).replace(/[\\~^<>|#$%&_{}]/g, (sign) =>
    sign in TEX_WORDS ? `\\${TEX_WORDS[sign]}{}` : `\\${sign}`,
  );

/** @type {(shapes: Shape[], box: Box) => string} */
function asTikz(shapes, { width }) {
  const unit = Math.min(0.6, 340 / width); // points; 340 fit a page's text
  const short = (number) => +number.toFixed(2);
  const point = (x, y) => `(${short(x)},${short(y)})`;
  const colours = new Set();
  const named = (colour) => colours.add(colour) && `hs${colour.slice(1)}`;
  const lines = shapes.map(
    ({ path, text, x, y, size, fill, fillAlpha = 1, stroke, width = 1, dashed, alpha = 1 }) => {
      if (!path) {
        const font = `\\fontsize{${short(size * unit)}}{${short(size * unit)}}\\selectfont\\sffamily`;
        return `\\node[text=${named(fill)},opacity=${short(alpha)},font=${font}] at ${point(x, y)} {${texText(text)}};`;
      }
      const options = [
        fill && `fill=${named(fill)},fill opacity=${short(alpha * fillAlpha)}`,
        stroke &&
          `draw=${named(stroke)},draw opacity=${short(alpha)},line width=${short(width * unit)}pt`,
        stroke && dashed && "dashed",
      ];
      const parts = path.map(([command, ...n]) => {
        if (command === "C")
          return `.. controls ${point(n[0], n[1])} and ${point(n[2], n[3])} .. ${point(n[4], n[5])}`;
        return command === "Z" ? "-- cycle" : `${command === "L" ? "-- " : ""}${point(...n)}`;
      });
      return `\\path[${options.filter(Boolean)}] ${parts.join(" ")};`;
    },
  );
  return [
    "% Needs \\usepackage{tikz}.",
    `\\begin{tikzpicture}[x=${unit.toFixed(3)}pt,y=-${unit.toFixed(3)}pt,line join=round]`,
    ...[...colours].map(
      (colour) => `\\definecolor{hs${colour.slice(1)}}{HTML}{${colour.slice(1).toUpperCase()}}`,
    ),
    ...lines,
    "\\end{tikzpicture}\n",
  ].join("\n");
}
