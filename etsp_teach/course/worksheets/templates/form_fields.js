// The fields of one answer. Each kind keeps its value as rows of strings, where "" is not yet
// given. It has `hint`, `element`, `rows()`, `show(rows)` and `read()`, which gives the answer's
// `text` and any `fault`. A kind that the figure can fill in has `take(values)` as well.
//
// Nothing that was entered is changed or dropped. An answer with a fault goes into the file as it
// stands, with a question mark, so that marking holds it for the instructor.

function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

function menu(choices) {
  return make("select", {}, new Option("", ""), ...choices.map((each) => new Option(each, each)));
}

function numberBox(properties) {
  return make("input", { type: "text", autocomplete: "off", maxlength: 40, ...properties });
}

function plainNumber(typed) {
  return typed.replace(/[−–]/, "-").replace(/^\s*\+/, "").trim();
}

// On one line, and with nothing that the answer file would take for a comment or a label.
function asEntered(text) {
  return `${text.replace(/[#:\s]+/g, " ").trim()} ?`;
}

function put(field, value) {
  field.value = typeof value === "string" ? value : "";
}

class NumberField {
  hint = "Type a number.";

  constructor(name) {
    this.box = numberBox({ inputmode: "decimal", "aria-label": `${name}, the number` });
    // Some phones' number pads have no minus.
    const sign = make("button", { type: "button", "aria-label": `${name}, change the sign` }, "±");
    sign.addEventListener("click", () => {
      const { value } = this.box;
      put(this.box, value.startsWith("-") ? value.slice(1) : `-${value}`);
      this.box.dispatchEvent(new Event("change", { bubbles: true }));
    });
    this.element = make("div", { class: "row" }, this.box, sign);
  }

  rows() {
    return [[this.box.value]];
  }

  show(rows) {
    put(this.box, rows[0]?.[0]);
  }

  read() {
    const value = plainNumber(this.box.value).replace(",", ".");
    if (value && !/^-?(\d+\.?\d*|\.\d+)$/.test(value))
      return { text: asEntered(this.box.value), fault: "Write one decimal number, such as 0.75." };
    return { text: value.replace(/^(-?)\./, (_, sign) => `${sign}0.`).replace(/\.$/, "") };
  }
}

class YesNoField {
  hint = "Choose one.";

  constructor(name) {
    this.buttons = ["yes", "no"].map((value) => make("input", { type: "radio", name, value }));
    const labels = this.buttons.map((button) => make("label", {}, button, button.value));
    this.element = make("div", { class: "row" }, ...labels);
  }

  rows() {
    return [[this.read().text]];
  }

  show(rows) {
    for (const button of this.buttons) button.checked = button.value === rows[0]?.[0];
  }

  read() {
    return { text: this.buttons.find((button) => button.checked)?.value ?? "" };
  }
}

// Rows of fields. With no `count`, there is always just one empty row at the end, so that the
// number of rows says nothing of the answer's length.
class RowFields {
  element = make("div", { class: "rows" });
  fields = [];

  constructor(name, { hint, noun, parts, count }) {
    Object.assign(this, { name, hint, noun, parts, count });
  }

  rows() {
    return this.fields.map((row) => row.map((field) => field.value));
  }

  show(rows) {
    this.resize(this.count ?? rows.length);
    this.fields.forEach((row, at) => row.forEach((field, part) => put(field, rows[at]?.[part])));
    this.tidy();
  }

  tidy() {
    if (this.count) return;
    const isInUse = (row) => row.some((field) => field.value);
    const focused = this.fields.findIndex((row) => row.includes(document.activeElement));
    const used = this.fields.map(isInUse).lastIndexOf(true);
    this.resize(Math.max(used + 2, focused + 1));
  }

  resize(count) {
    while (this.fields.length > count) this.fields.pop()[0].parentNode.remove();
    while (this.fields.length < count) {
      const at = this.fields.length;
      const row = this.parts.map((part, index) => {
        const field = this.makeField(index);
        const label = [this.name, this.count !== 1 && this.rowName(at), part].filter(Boolean);
        field.setAttribute("aria-label", label.join(", "));
        return field;
      });
      this.fields.push(row);
      this.element.append(make("div", { class: "row" }, ...this.layOut(row, at)));
    }
  }

  rowName(at) {
    return `${this.noun} ${at + 1}`;
  }

  read() {
    const rows = this.rows();
    if (!rows.flat().some(Boolean)) return { text: "" };
    const seen = new Set();
    for (const [at, row] of rows.entries()) {
      if (!this.count && !row.some(Boolean)) continue;
      const fault = this.faultOf(row) || (seen.has(this.identity(row)) && "is given twice");
      const subject = this.count === 1 ? `The ${this.noun}` : this.rowName(at);
      if (fault) {
        const begun = rows.filter((cells) => cells.some(Boolean));
        const text = begun.map((cells) => cells.map((cell) => cell || "_").join(this.link));
        const sentence = `${subject[0].toUpperCase()}${subject.slice(1)} ${fault}.`;
        return { text: asEntered(text.join("; ")), fault: sentence };
      }
      seen.add(this.identity(row));
    }
    return {
      text: rows
        .filter((row) => row[0])
        .map(this.written)
        .join(", "),
    };
  }
}

class CityFields extends RowFields {
  link = "-";

  constructor(name, labels, shape) {
    super(name, shape);
    this.labels = labels;
    this.isTour = shape.noun === "tour";
  }

  makeField() {
    return menu(this.labels);
  }

  layOut(row, at) {
    const joined = row.flatMap((field) => ["–", field]).slice(1);
    if (this.isTour) return row;
    return this.noun === "rung" ? [make("small", {}, `${at + 1}.`), ...joined] : joined;
  }

  // A row cannot name a city twice.
  tidy() {
    super.tidy();
    for (const row of this.fields) {
      const used = new Set(row.map((field) => field.value).filter(Boolean));
      for (const option of row.flatMap((field) => [...field.options])) {
        option.disabled = used.has(option.value) && !option.selected;
      }
    }
  }

  // It returns why, if the city cannot be taken. A click on a finished edge begins another.
  take([label]) {
    const isFull = this.rows().flat().every(Boolean);
    if (isFull && this.isTour) return "The tour is complete, and closes by itself.";
    if (isFull) this.show([]);
    const isOpen = (row) => row.some((field) => !field.value);
    const isBegun = (row) => isOpen(row) && row.some((field) => field.value);
    const row = this.fields.find(isBegun) ?? this.fields.find(isOpen);
    if (row.some((field) => field.value === label))
      return `${label} is in this ${this.noun} already.`;
    row.find((field) => !field.value).value = label;
    return "";
  }

  faultOf(row) {
    const lacking = row.filter((label) => !label).length;
    if (lacking) return lacking === 1 ? "lacks a city" : `lacks ${lacking} cities`;
    return new Set(row).size < row.length ? "has a city twice" : "";
  }

  identity(row) {
    return [row.join(), [...row].reverse().join()].sort()[0];
  }

  written(row) {
    return row.join("-");
  }
}

// A list that may be empty, which is not the same as unanswered.
class CityFieldsOrNone extends CityFields {
  constructor(name, labels, shape, word) {
    super(name, labels, shape);
    this.word = word;
    this.none = make("input", { type: "checkbox" });
    this.beside = make("label", {}, this.none, "There are none");
    this.none.addEventListener("input", () => this.none.checked && this.show([[word]]));
  }

  rows() {
    return this.none.checked ? [[this.word]] : super.rows();
  }

  show(rows) {
    const isNone = rows[0]?.[0] === this.word;
    super.show(isNone ? [] : rows);
    this.none.checked = isNone;
  }

  tidy() {
    if (super.rows().flat().some(Boolean)) this.none.checked = false;
    super.tidy();
  }

  take(values) {
    this.none.checked = false;
    return super.take(values);
  }

  read() {
    return this.none.checked ? { text: this.word } : super.read();
  }
}

// A challenge names its new cities and limits them. Any other question takes any whole numbers.
class PlaceFields extends RowFields {
  link = ", ";

  constructor(name, { added, limits, taken = [] }) {
    const hint = added
      ? `Click the squared paper to place ${added.join(" and then ")}. Or type x and y.`
      : "Click each place on the squared paper. Or type its x and y.";
    super(name, { hint, noun: "place", parts: ["x", "y"], count: added?.length });
    Object.assign(this, { added, limits, taken: taken.map(String) });
  }

  // Not a menu, where typing 11 would step from 1 to 10.
  makeField(axis) {
    const inputmode = this.limits?.[axis][0] >= 0 ? "numeric" : "text";
    return numberBox({ class: "whole", inputmode });
  }

  rows() {
    return super.rows().map((row) => row.map(plainNumber));
  }

  rowName(at) {
    return this.added ? `city ${this.added[at]}` : super.rowName(at);
  }

  layOut([x, y], at) {
    return [`${this.added?.[at] ?? ""} (`, x, ",", y, ")"];
  }

  take(place) {
    if (this.taken.includes(String(place))) return "There is a city there already.";
    if (this.rows().flat().every(Boolean)) this.show([]);
    if (this.rows().map(String).includes(String(place))) return "You have that place already.";
    const row = this.fields.find((fields) => fields.some((field) => !field.value));
    row.forEach((field, axis) => put(field, String(place[axis])));
    return "";
  }

  faultOf(row) {
    const lacking = this.parts.filter((_, axis) => !row[axis]);
    if (lacking.length) return `lacks its ${lacking.join(" and ")}`;
    if (!row.every((value) => /^-?\d{1,9}$/.test(value))) return "needs whole numbers";
    for (const [axis, [least, most]] of this.limits?.entries() ?? []) {
      const value = Number(row[axis]);
      if (value < least || value > most)
        return `needs ${this.parts[axis]} from ${least} to ${most}`;
    }
    return this.taken.includes(this.identity(row)) ? "falls on a given city" : "";
  }

  identity(row) {
    return String(row.map(Number));
  }

  written(row) {
    return `(${row.map(Number).join(", ")})`;
  }
}

function fieldsFor(name, asked) {
  if (asked.form === "number") return new NumberField(name);
  if (asked.form === "yes-no") return new YesNoField(name);
  if (asked.form === "places") return new PlaceFields(name, asked);
  const ends = ["one end", "other end"];
  const entry = ["one end of the edge", "city that goes in", "other end of the edge"];
  const detour = "one end of the edge, the city that goes in, and the other end";
  const [noun, parts, count, clicks] = {
    city: ["city", ["the city"], 1, "the city in the figure"],
    edge: ["edge", ends, 1, "both ends of the edge in the figure"],
    edges: ["edge", ends, undefined, "both ends of each edge in the figure"],
    rungs: ["rung", ends, undefined, "both ends of each rung in the figure, in turn"],
    entry: ["entry", entry, 1, detour],
    entries: ["entry", entry, undefined, `${detour}, for each entry`],
    tour: [
      "tour",
      asked.labels.map((_, at) => `city ${at + 1}`),
      1,
      "the cities in the figure, in the tour's order",
    ],
  }[asked.form];
  const shape = {
    noun,
    parts,
    count,
    hint: `Click ${clicks}. Or use the ${parts.length === 1 ? "menu" : "menus"}.`,
  };
  if (asked.none) return new CityFieldsOrNone(name, asked.labels, shape, asked.none);
  return new CityFields(name, asked.labels, shape);
}
