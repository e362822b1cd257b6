/** Building the page. Text only ever goes in as text, never as markup. */

/**
 * @param {string} spec a tag with classes, such as "div.hs-card"
 * @param {Record<string, any>} [attributes] those that start with "on" are listeners
 * @param {...(Node|string|null|false)} children
 * @returns {any}
 */
export function el(spec, attributes = {}, ...children) {
  const [tag, ...classes] = spec.split(".");
  const node = SVG_TAGS.has(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  if (classes.length) node.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== null) node.setAttribute(name, value);
  }
  node.append(...children.filter((child) => child || child === ""));
  return node;
}

const SVG_TAGS = new Set(["svg", "g", "path", "rect", "circle", "text", "title"]);

const ICONS = {
  first: "M6 5v14M19 5l-9 7 9 7z",
  previous: "M15 5l-7 7 7 7",
  play: "M7 4.500l12 7.500-12 7.500z",
  pause: "M8 5v14M16 5v14",
  next: "M9 5l7 7-7 7",
  last: "M18 5v14M5 5l9 7-9 7z",
  larger: "M12 5v14M5 12h14",
  smaller: "M5 12h14",
  fit: "M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5",
  present: "M3 4h18v12H3zM12 16v4M8 20h8",
  enlarge: "M14 4h6v6M20 4l-7 7M10 20H4v-6M4 20l7-7",
  close: "M6 6l12 12M18 6L6 18",
  save: "M12 4v11M7 10l5 5 5-5M5 20h14",
};

/**
 * @param {keyof typeof ICONS} name
 * @returns {SVGElement}
 */
export function icon(name) {
  return el(
    "svg.hs-icon",
    { viewBox: "0 0 24 24", "aria-hidden": "true" },
    el("path", { d: ICONS[name] }),
  );
}

/**
 * @param {keyof typeof ICONS} name
 * @param {string} label
 * @param {() => void} onclick
 * @returns {HTMLButtonElement}
 */
export function iconButton(name, label, onclick) {
  return el(
    "button.hs-button",
    { type: "button", "aria-label": label, title: label, onclick },
    icon(name),
  );
}

/** @type {(href: string, download: string) => void} */
export const saveFile = (href, download) => el("a", { href, download }).click();

/**
 * A sentence from `hitset.model.words`, with the labels in it set apart.
 * @param {string} text
 * @returns {(Node|string)[]}
 */
export function sentence(text) {
  return text.split("\x02").flatMap((part) => {
    const [label, rest] = part.split("\x03");
    return rest === undefined ? [label] : [el("b.hs-label", {}, label), rest];
  });
}

const LARGE_FIGURES = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const SMALL_FIGURES = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

/**
 * @param {number|null} value
 * @returns {string}
 */
export function figure(value) {
  return value === null ? "–" : (Math.abs(value) < 1 ? SMALL_FIGURES : LARGE_FIGURES).format(value);
}

/** @returns {boolean} */
export function reducedMotion() {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

/** @typedef {{dark: boolean, paper: string, ink: string, muted: string, edge: string, grid: string}} Theme */

/** @type {Record<"light"|"dark", Theme>} */
export const THEMES = {
  light: {
    dark: false,
    paper: "#ffffff",
    ink: "#1d2530",
    muted: "#5a6675",
    edge: "#66809f",
    grid: "#e6eaf0",
  },
  dark: {
    dark: true,
    paper: "#0e1117",
    ink: "#eef2f7",
    muted: "#a3afbf",
    edge: "#93a9c6",
    grid: "#29303c",
  },
};

/**
 * Follow the theme of the page around an element: light text means a dark page.
 * @param {HTMLElement} root
 * @param {(theme: Theme) => void} changed
 */
export function watchTheme(root, changed) {
  let known = null;
  const look = () => {
    if (!root.isConnected) return known && clearInterval(timer);
    const [red, green, blue] = getComputedStyle(root.parentElement)
      .color.match(/[\d.]+/g)
      .map(Number);
    const theme = red + green + blue > 384 ? THEMES.dark : THEMES.light;
    if (theme === known) return;
    known = theme;
    root.classList.toggle("hs-dark", theme.dark);
    changed(theme);
  };
  const timer = setInterval(look, 400);
  look();
}
