// The part of the plane that a map shows, at the same scale along both axes.

const PADDING = 0.05;

function extent(values) {
  const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  return { middle: (low + high) / 2, span: high - low };
}

export class Viewport {
  /** The centre and the units per pixel that the user chose, or null while everything is shown. */
  #chosen = null;
  #shown = null;

  /** `finest` and `coarsest` limit the units per pixel. */
  constructor({ x, y }, { finest = 0, coarsest = Infinity } = {}) {
    this.x = extent(x);
    this.y = extent(y);
    this.limited = (scale) => Math.max(finest, Math.min(coarsest, scale));
  }

  get zoomed() {
    return this.#chosen !== null;
  }

  ranges({ width, height }) {
    const fitting = Math.max(this.x.span / width, this.y.span / height) / (1 - 2 * PADDING);
    this.#shown = this.#chosen ?? { x: this.x.middle, y: this.y.middle, scale: this.limited(fitting) || 1 };
    const { x, y, scale } = this.#shown;
    const around = (middle, pixels) => [middle - (scale * pixels) / 2, middle + (scale * pixels) / 2];
    return { x: around(x, width), y: around(y, height) };
  }

  follow([left, right], [bottom, top], width) {
    this.#shown = this.#chosen = { x: (left + right) / 2, y: (bottom + top) / 2, scale: (right - left) / width };
  }

  zoom(factor) {
    if (this.#shown) this.#shown = this.#chosen = { ...this.#shown, scale: this.limited(this.#shown.scale * factor) };
  }

  fit() {
    this.#chosen = null;
  }
}
