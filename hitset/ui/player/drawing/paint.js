/** A drawing is a list of shapes. Here it is painted on a canvas. */

/**
 * @typedef {object} Shape a path, or a text centred on (x, y)
 * @property {import("./geometry.js").Path} [path]
 * @property {string} [fill]
 * @property {number} [fillAlpha]
 * @property {string} [stroke]
 * @property {number} [width]
 * @property {boolean} [dashed]
 * @property {number} [alpha]
 * @property {string} [text]
 * @property {number} [x]
 * @property {number} [y]
 * @property {number} [size]
 * @property {"done"|"lit"} [role]
 * @property {{members: number[], names: string[]}} [edge] the edge that it is, for an export
 * @property {string} [vertex] and the vertex
 * @property {"start"|"middle"|"end"} [align]
 */

export const FONT = '"Source Sans", "Source Sans Pro", system-ui, sans-serif';
export const DASH = [5, 4];

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Shape[]} shapes
 */
export function paint(pen, shapes) {
  pen.save();
  pen.lineJoin = "round";
  pen.textBaseline = "middle";
  for (const shape of shapes) {
    const { alpha = 1, fillAlpha = 1 } = shape;
    if (alpha < 0.005) continue;
    if (shape.path) trace(pen, shape.path);
    if (shape.fill && fillAlpha > 0.005) {
      pen.globalAlpha = alpha * fillAlpha;
      pen.fillStyle = shape.fill;
      if (shape.path) pen.fill();
      else {
        pen.font = `600 ${shape.size}px ${FONT}`;
        pen.textAlign = { start: "left", end: "right" }[shape.align] ?? "center";
        pen.fillText(shape.text, shape.x, shape.y + shape.size * 0.04);
      }
    }
    if (shape.stroke) {
      pen.globalAlpha = alpha;
      pen.strokeStyle = shape.stroke;
      pen.lineWidth = shape.width ?? 1;
      pen.setLineDash(shape.dashed ? DASH : []);
      pen.stroke();
    }
  }
  pen.restore();
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {import("./geometry.js").Path} path
 */
function trace(pen, path) {
  pen.beginPath();
  for (const [command, ...at] of path) {
    if (command === "M") pen.moveTo(...at);
    else if (command === "L") pen.lineTo(...at);
    else if (command === "C") pen.bezierCurveTo(...at);
    else pen.closePath();
  }
}

/**
 * Clear a canvas and size it to its box, at the screen's resolution.
 * @param {HTMLCanvasElement} canvas
 * @returns {{pen: CanvasRenderingContext2D, width: number, height: number}}
 */
export function freshCanvas(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  return { pen, width, height };
}

const ruler = document.createElement("canvas").getContext("2d");

/**
 * @param {string} text
 * @param {number} size
 * @returns {number}
 */
export function textWidth(text, size) {
  ruler.font = `600 ${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/**
 * @param {string} colour as #rrggbb
 * @returns {string} black or white, whichever reads better on it
 */
export function inkOn(colour) {
  const [red, green, blue] = [1, 3, 5].map(
    (i) => (Number.parseInt(colour.slice(i, i + 2), 16) / 255) ** 2.2,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.24 ? "#10151c" : "#ffffff";
}
