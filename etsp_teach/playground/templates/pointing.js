// Adding, moving and deleting cities, by mouse, by touch and by keyboard.
const GRIP = { touch: 24, other: 13 }; // how far from a city a press may land, in screen pixels
const STILL = 3; // a press that moves less than this is a click
const BORDER = 10; // a city stays this far inside the drawing, in its own pixels
const DOUBLE_CLICK = 450; // milliseconds

let dragging = null; // { id, city, from, offset, hasMoved }
let lastClick = null; // { city, time }
const postponed = []; // what was done before the picture that it belongs on had come

const drawing = $("drawing");
drawing.tabIndex = 0;

function pixelOf(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(drawing.getScreenCTM().inverse());
  return [x, y];
}

const placeOf = ([x, y]) => [mapping.origin[0] + x * mapping.unit, mapping.origin[1] - y * mapping.unit];
const pixelAt = ([x, y]) => [(x - mapping.origin[0]) / mapping.unit, (mapping.origin[1] - y) / mapping.unit];

// The coordinates for a city at this pixel: inside the drawing, and on the grid or at least short.
function cityPlace([x, y]) {
  const { width, height } = drawing.viewBox.baseVal;
  const step = state.layers.includes("grid") ? mapping.square : mapping.finest;
  const [least, most] = [placeOf([BORDER, height - BORDER]), placeOf([width - BORDER, BORDER])];
  return placeOf([x, y]).map((value, axis) => {
    const count = Math.max(Math.ceil(least[axis] / step), Math.min(Math.floor(most[axis] / step), Math.round(value / step)));
    return Number((count * step).toPrecision(15));
  });
}

// Of cities in one place it is the last, which is the one that was put there.
function cityNear(event) {
  const [x, y] = pixelOf(event);
  let [found, least] = [null, (GRIP[event.pointerType] ?? GRIP.other) / drawing.getScreenCTM().a];
  state.cities.map(pixelAt).forEach(([u, v], city) => {
    const distance = Math.hypot(u - x, v - y);
    if (distance <= least) [found, least] = [city, distance];
  });
  return found;
}

// Python labels cities that have no names by their order, as `Cities.labels` says.
const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
const numerals = (count) => Array.from({ length: count }, (_, index) => String(index + 1));
const usualLabels = (count) => (count <= LETTERS.length ? LETTERS.slice(0, count) : numerals(count));

function labelsNow() {
  if (!state.names?.length) return usualLabels(state.cities.length);
  return facts.names === state.names ? facts.labels : state.names; // Python tells repeats apart
}

// Labels become names once the order would no longer give them. Until then the link is shorter.
const asNames = (labels) => (usualLabels(labels.length).every((usual, city) => usual === labels[city]) ? null : labels);

function unusedLabel(labels) {
  const areNumbers = labels.length && labels.every((label) => /^\d+$/.test(label));
  const choices = numerals(labels.length + 1).map((numeral, index) => (!areNumbers && LETTERS[index]) || numeral);
  return choices.find((label) => !labels.includes(label));
}

function addCity(place) {
  if (state.cities.length >= settings.mostCities) {
    say(`The playground holds ${settings.mostCities} cities. For more, use the solve, frames and player commands.`, true);
    return false;
  }
  selected = state.cities.length;
  const labels = labelsNow();
  change({ cities: [...state.cities, place], names: asNames([...labels, unusedLabel(labels)]), path: [] });
  return true;
}

function moveCity(city, place, undoable) {
  if (String(place) !== String(state.cities[city])) change({ cities: state.cities.with(city, place) }, { undoable });
}

function deleteCity(city) {
  selected = dragging = null;
  change({ cities: state.cities.toSpliced(city, 1), names: asNames(labelsNow().toSpliced(city, 1)), path: [] });
}

function extendPath(city) {
  if (state.path.at(-1) === city) change({ path: state.path.slice(0, -1) });
  else if (!state.path.includes(city)) change({ path: [...state.path, city] });
}

function select(city) {
  selected = city;
  refresh();
}

// Until new cities or a new view are drawn, a pixel would map to the wrong place.
const isViewShown = () => !comingCities && String(state.view) === String(mapping.bounds);

function onceShown(act) {
  if (isViewShown()) act();
  else postponed.push(act);
}

function catchUp() {
  if (state.mode !== "edit") postponed.length = 0;
  else if (isViewShown()) for (const act of postponed.splice(0)) act();
}

// The pointer

drawing.onpointerdown = (event) => {
  if (!mapping || state.mode === "steps" || event.button !== 0 || dragging) return;
  const pixel = pixelOf(event);
  if (!isViewShown()) return onceShown(() => cityNear(event) === null && addCity(cityPlace(pixel)));
  let city = cityNear(event);
  if (state.mode === "beat") return city !== null && extendPath(city);
  const isNew = city === null;
  if (isNew && !addCity(cityPlace(pixel))) return;
  if (isNew) city = selected;
  else select(city);
  const offset = isNew ? [0, 0] : pixelAt(state.cities[city]).map((value, axis) => value - pixel[axis]);
  dragging = { id: event.pointerId, city, offset, from: [event.clientX, event.clientY], isNew, hasMoved: false };
  drawing.setPointerCapture(event.pointerId);
};

drawing.onpointermove = (event) => {
  if (!mapping || state.mode === "steps") return;
  const pixel = pixelOf(event);
  if (dragging?.id === event.pointerId) {
    const { city, offset, from, isNew, hasMoved } = dragging;
    if (!hasMoved && Math.hypot(event.clientX - from[0], event.clientY - from[1]) < STILL) return;
    if (!hasMoved && !isNew) remember(); // a whole drag is undone at once
    dragging.hasMoved = true;
    pointer = null;
    moveCity(city, cityPlace([pixel[0] + offset[0], pixel[1] + offset[1]]), false);
    return;
  }
  drawing.classList.toggle("on-city", cityNear(event) !== null);
  if (state.mode === "edit" && state.layers.includes("circle")) {
    pointer = placeOf(pixel);
    ask("picture", currentRequest, showAnswer);
  }
};

drawing.onpointerup = drawing.onpointercancel = (event) => {
  if (dragging?.id !== event.pointerId) return;
  const { city, isNew, hasMoved } = dragging;
  const isClick = !isNew && !hasMoved && event.type === "pointerup";
  const isDouble = isClick && lastClick?.city === city && event.timeStamp - lastClick.time < DOUBLE_CLICK;
  lastClick = isClick && !isDouble ? { city, time: event.timeStamp } : null;
  dragging = null;
  if (isDouble) deleteCity(city);
  else refresh();
};

// Otherwise a quick drag counts as a fling, and the browser spends the next tap on stopping it.
// It has to be the start: the moves go to the dot that was touched, which a new picture replaces.
drawing.addEventListener("touchstart", (event) => dragging && event.preventDefault(), { passive: false });

drawing.onpointerleave = () => {
  if (!pointer) return;
  pointer = null;
  if (state.mode === "edit") refresh();
};

// The keyboard

const ARROWS = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, -1], arrowdown: [0, 1] };

function nudge([right, down], { shiftKey, repeat }) {
  const distance = (state.layers.includes("grid") ? mapping.square / mapping.unit : 4) * (shiftKey ? 5 : 1);
  const [x, y] = pixelAt(state.cities[selected]);
  const moved = cityPlace([x + right * distance, y + down * distance]);
  const place = right ? [moved[0], state.cities[selected][1]] : [state.cities[selected][0], moved[1]];
  moveCity(selected, place, !repeat); // a held key is undone at once, as a drag is
}

// The first of a few places round the middle that has no city near it.
function freePlace() {
  const { width, height } = drawing.viewBox.baseVal;
  const taken = state.cities.map(pixelAt);
  const tries = Array.from({ length: 60 }, (_, k) => [width / 2 + 4 * k * Math.cos(2.4 * k), height / 2 + 4 * k * Math.sin(2.4 * k)]);
  return cityPlace(tries.find(([x, y]) => taken.every(([u, v]) => Math.hypot(u - x, v - y) > 40)) ?? tries.at(-1));
}

document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  const isEditing = state.mode === "edit";
  const count = state.cities.length;
  if (!mapping || event.altKey || event.target.closest("textarea, [type=number], #editor")) return;
  if (event.ctrlKey || event.metaKey) {
    if (key !== "z" && key !== "y") return;
    $(key === "y" || event.shiftKey ? "redo" : "undo").click();
  } else if (state.mode === "steps" || event.target.closest("select")) return;
  else if (key === "n" && count) select(event.shiftKey ? ((selected ?? 0) + count - 1) % count : ((selected ?? -1) + 1) % count);
  else if (key === "a" && isEditing) onceShown(() => addCity(freePlace()));
  else if (selected === null) return;
  else if (key === "escape") select(null);
  else if (key === "enter" && !isEditing && !event.target.closest("button:not([data-mode=beat]), summary")) extendPath(selected);
  else if ((key === "delete" || key === "backspace") && isEditing) deleteCity(selected);
  else if (ARROWS[key] && isEditing) onceShown(() => selected !== null && nudge(ARROWS[key], event));
  else return;
  event.preventDefault();
});

$("delete").onclick = () => deleteCity(selected);
$("x").onchange = $("y").onchange = () => {
  const place = [$("x").valueAsNumber, $("y").valueAsNumber];
  if (selected !== null && place.every((value) => Math.abs(value) <= 1e150)) moveCity(selected, place, true);
  else showSettings();
};
