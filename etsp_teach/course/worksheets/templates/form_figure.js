// A figure that can be clicked, and that shows the answer so far. Each kind has `at(pixel)`, the
// values that a click there gives, `pixelOf(values)`, and `draw(rows)`.

const REACH = 36; // how far from a city's dot a click counts, in the figure's pixels

function drawn(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

function ring([cx, cy], r) {
  return drawn("circle", { cx, cy, r });
}

class CityFigure {
  constructor(svg, { labels, form }) {
    this.isTour = form === "tour";
    this.dots = new Map();
    for (const dot of svg.querySelectorAll("[data-city]")) {
      const pixel = ["cx", "cy"].map((name) => Number(dot.getAttribute(name)));
      this.dots.set(labels[dot.dataset.city], pixel);
    }
  }

  at([x, y]) {
    const distances = [...this.dots].map(([label, [u, v]]) => [Math.hypot(u - x, v - y), label]);
    const [distance, label] = distances.sort((a, b) => a[0] - b[0])[0] ?? [];
    return distance <= REACH ? [label] : null;
  }

  pixelOf([label]) {
    return this.dots.get(label);
  }

  draw(rows) {
    return rows.flatMap((row) => {
      const pixels = row.map((label) => this.dots.get(label));
      const route = this.isTour ? [...pixels, pixels[0]] : pixels;
      const legs = route.slice(1).map((end, at) => [route[at], end]);
      return [
        ...legs
          .filter(([a, b]) => a && b)
          .map((leg) => drawn("polyline", { points: leg.join(" ") })),
        // A lone city may have a square round it, which its ring must clear.
        ...pixels.filter(Boolean).map((pixel) => ring(pixel, row.length === 1 ? 16 : 12)),
      ];
    });
  }
}

class PaperFigure {
  constructor({ paper, limits, added }) {
    Object.assign(this, paper, { limits: limits ?? paper.limits, added });
  }

  at([x, y]) {
    const place = [this.corner[0] + x * this.pixel, this.corner[1] - y * this.pixel].map(
      Math.round,
    );
    const isOnPaper = this.limits.every(
      ([least, most], axis) => least <= place[axis] && place[axis] <= most,
    );
    return isOnPaper ? place : null;
  }

  pixelOf([x, y]) {
    return [(x - this.corner[0]) / this.pixel, (this.corner[1] - y) / this.pixel];
  }

  draw(rows) {
    return rows.flatMap((row, at) => {
      if (!row.every((value) => /\d/.test(value))) return [];
      const [x, y] = this.pixelOf(row);
      return [ring([x, y], 6.5), drawn("text", { x: x + 9, y: y - 8 }, this.added?.[at] ?? "")];
    });
  }
}

// It calls `pick(values)` at each click, and returns a function that draws an answer's rows.
function makeClickable(svg, asked, pick) {
  if (asked.form === "places" && !asked.paper) return () => {};
  const figure = asked.form === "places" ? new PaperFigure(asked) : new CityFigure(svg, asked);
  const [chosen, pointer] = ["chosen", "pointer"].map((name) => drawn("g", { class: name }));
  svg.querySelector("[data-city]")?.before(chosen); // under the dots and their labels
  svg.append(pointer);

  function under(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      svg.getScreenCTM().inverse(),
    );
    return figure.at([x, y]);
  }

  svg.addEventListener("click", (event) => {
    const values = under(event);
    if (values) pick(values);
  });
  svg.addEventListener("pointermove", (event) => {
    const values = event.pointerType === "touch" ? null : under(event);
    pointer.replaceChildren(...(values ? [ring(figure.pixelOf(values), 15)] : []));
    svg.style.cursor = values ? "pointer" : "";
  });
  svg.addEventListener("pointerleave", () => pointer.replaceChildren());
  return (rows) => chosen.replaceChildren(...figure.draw(rows));
}
