// The state, written into the address's fragment and read back. Python checks what is read.
const DEFAULTS = {
  cities: [], names: null, unit: "", view: null, method: "c", flips: true, improve: false,
  cuts: "vertical", layers: ["triangulation", "tour"], mode: "edit", step: 1, path: [],
};
const MODES = ["edit", "steps", "beat"];

const items = (text, separator) => (text ? text.split(separator) : []);
const toNumber = (text) => (text.trim() === "" ? NaN : Number(text));
const toNumbers = (text) => items(text, ",").map(toNumber);
const AS_TEXT = { write: String, read: String };
const AS_FLAG = { write: Number, read: (text) => text !== "0" };
const AS_NUMBERS = { write: String, read: toNumbers };
const FIELDS = {
  cities: { write: (cities) => cities.join(";"), read: (text) => items(text, ";").map(toNumbers) },
  names: { write: JSON.stringify, read: JSON.parse },
  unit: AS_TEXT,
  view: AS_NUMBERS,
  method: AS_TEXT,
  flips: AS_FLAG,
  improve: AS_FLAG,
  cuts: AS_TEXT,
  layers: { write: String, read: (text) => items(text, ",") },
  mode: AS_TEXT,
  step: { write: String, read: toNumber },
  path: AS_NUMBERS,
};

function fragmentOf(state) {
  const differs = (key) => key === "cities" || JSON.stringify(state[key]) !== JSON.stringify(DEFAULTS[key]);
  const escaped = (text) => encodeURIComponent(text).replaceAll("%2C", ",").replaceAll("%3B", ";");
  return "#" + Object.keys(FIELDS).filter(differs).map((key) => `${key}=${escaped(FIELDS[key].write(state[key]))}`).join("&");
}

function stateIn(fragment) {
  const given = new URLSearchParams(fragment.slice(1));
  if (!given.has("cities")) throw new Error("it holds no cities");
  const state = { ...DEFAULTS };
  for (const [key, { read }] of Object.entries(FIELDS)) {
    if (given.has(key)) state[key] = read(given.get(key));
  }
  if (!MODES.includes(state.mode)) throw new Error(`the mode must be one of ${MODES.join(", ")}`);
  if (!Number.isInteger(state.step) || state.step < 1) throw new Error("the step must be a whole number from 1");
  return state;
}
