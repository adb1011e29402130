// The state that the page keeps, with undo and redo. A state is never changed in place.
const UNDOABLE = ["cities", "names", "unit", "view", "method", "flips", "improve", "cuts", "path"];

let state = { ...DEFAULTS, ...settings.start };
let selected = null; // a city's index
let pointer = null; // its coordinates, for the circle under it
let hint = null; // what an example is there to show
const past = [];
const future = [];

function change(changes, { undoable = true } = {}) {
  if (undoable) remember();
  state = { ...state, ...changes };
  if (selected >= state.cities.length) selected = null;
  refresh();
}

function remember() {
  past.push(Object.fromEntries(UNDOABLE.map((key) => [key, state[key]])));
  future.length = 0;
  say(null);
}

function travel(from, to) {
  if (!from.length) return;
  to.push(Object.fromEntries(UNDOABLE.map((key) => [key, state[key]])));
  selected = hint = dragging = null;
  change(from.pop(), { undoable: false });
}

function replaceCities(changes) {
  selected = dragging = null;
  change({ path: [], step: 1, mode: state.mode === "beat" ? "beat" : "edit", ...changes });
}
