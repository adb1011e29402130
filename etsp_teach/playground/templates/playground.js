// The page keeps the state, and shows what Python makes of it. A state is never changed in place.
const STEPS_KEPT = 60;
const UNDOABLE = ["cities", "names", "view", "method", "flips", "improve", "cuts", "path"];
const HINTS = {
  edit: "Click to add a city, and drag to move one. Double-click a city to delete it. You can drop a file of cities here too.",
  beat: "Click the cities in the order that you would visit them. Click the last one again to take it back.",
};

let state = { ...DEFAULTS, ...settings.start };
let selected = null; // a city's index
let pointer = null; // its coordinates, for the circle under it
let mapping = null; // from the drawing's pixels to coordinates, as Python last gave it
let facts = {};
let hint = null; // what an example is there to show
let settling = null;
const past = [];
const future = [];

// Changing the state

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
  selected = hint = null;
  change(from.pop(), { undoable: false });
}

function replaceCities(changes) {
  selected = null;
  change({ path: [], step: 1, mode: state.mode === "beat" ? "beat" : "edit", ...changes });
}

// Showing it

function refresh() {
  closeRun();
  showSettings();
  ask("picture", currentRequest, showAnswer);
}

function currentRequest() {
  const job = { edit: "draw", steps: "outline", beat: "beat" }[state.mode];
  return { ...state, do: job, pointer, selected: selected === null ? [] : [selected] };
}

function showAnswer(answer, request) {
  if (request.mode !== state.mode) return;
  if (answer.error) {
    say(answer.error, true);
    if (state.mode === "steps") change({ mode: "edit" }, { undoable: false });
    return;
  }
  if (answer.notes.length) say(answer.notes.join(" "));
  mapping = answer.view;
  if (state.view === request.view && (state.view || state.cities === request.cities)) state = { ...state, view: mapping.bounds };
  if (state.mode === "steps") {
    if (!waiting.has("picture")) openSteps(answer.run);
  } else {
    fillDrawing(answer.drawing);
    fill("legend", answer.legend);
    const words = answer.verdict ?? (state.mode === "edit" && hint ? hint : HINTS[state.mode]);
    if ($("caption").textContent !== words) $("caption").textContent = words;
    $("others").replaceChildren(...(answer.others ?? []).map(otherTour));
  }
  showFacts(answer);
  clearTimeout(settling);
  settling = setTimeout(settle, 150);
}

// What can wait until a drag pauses.
function settle() {
  writeAddress();
  if (state.mode === "beat" || !facts.tour || dragging) return;
  const asked = state.cities;
  ask("optimum", () => state.cities === asked && { ...state, do: "optimum" }, (answer) => {
    if (state.cities !== asked || state.mode === "beat") return;
    $("gap-fact").hidden = !answer.gap;
    $("gap").textContent = answer.gap ?? "";
  });
}

function writeAddress() {
  history.replaceState(null, "", fragmentOf(state));
}

function openSteps(outline) {
  const frames = new Map(); // step -> its content, for this run alone
  const asked = state;
  function contentFor(wanted) {
    if (frames.has(wanted)) return frames.get(wanted);
    return new Promise((arrived) =>
      ask("step", () => run === outline && { ...asked, do: "step", step: wanted }, (answer) => {
        if (answer.error) return say(answer.error, true);
        frames.set(wanted, answer);
        if (frames.size > STEPS_KEPT) frames.delete(frames.keys().next().value);
        arrived();
      }));
  }
  openRun(outline, contentFor, state.step, (number) => {
    state = { ...state, step: number };
    clearTimeout(settling);
    settling = setTimeout(settle, 150);
  });
}

function showSettings() {
  document.body.dataset.showing = state.mode;
  for (const tab of $("modes").children) tab.setAttribute("aria-pressed", tab.dataset.mode === state.mode);
  for (const box of document.querySelectorAll("[data-layer]")) box.checked = state.layers.includes(box.dataset.layer);
  [$("method").value, $("cuts").value, $("flips").checked, $("improve").checked] = [state.method, state.cuts, state.flips, state.improve];
  const canFlip = "flips" in ($("method").selectedOptions[0]?.dataset ?? {});
  for (const label of document.querySelectorAll(".for-c")) label.hidden = !canFlip;
  [$("undo").disabled, $("redo").disabled] = [!past.length, !future.length];
  $("selection").disabled = selected === null;
  [$("x").value, $("y").value] = state.cities[selected] ?? ["", ""];
  if (settings.site) showEditor(state.method === "own");
}

function showFacts(answer) {
  if (answer.length !== facts.length) $("gap-fact").hidden = true;
  facts = answer;
  $("tour-length").textContent = facts.length ?? "–";
  $("tour-length").dataset.tour = facts.tour ?? "";
  $("selected-name").textContent = facts.labels[selected] ? `: ${facts.labels[selected]}` : "";
  for (const [id, name] of [["deletions", "deletions"], ["flips-made", "flips"], ["stranded", "stranded"]]) {
    const steps = facts.counts?.[name];
    const count = $(id);
    count.hidden = !steps;
    count.disabled = !steps?.length;
    count.textContent = steps ? `${steps.length} ${steps.length === 1 ? count.dataset.one : count.dataset.many}` : "";
    count.onclick = () => goToStep((state.mode === "steps" && steps.find((k) => k > state.step)) || steps[0]);
  }
  if (state.mode === "edit") showFault(facts.fault);
}

function goToStep(number) {
  if (run) goToNumber(number);
  else change({ mode: "steps", step: number }, { undoable: false });
}

// The message goes under the line at fault: in the editor if there is one, or else in the panel.
function showFault(fault) {
  const note = fault && Object.assign(document.createElement("p"), { className: "fault", textContent: fault.message });
  if (fault?.step) note.append(button("Show it", () => goToStep(fault.step)));
  const isInEditor = settings.site && markInEditor(fault?.line, note);
  $("fault").hidden = !fault || isInEditor;
  if ($("fault").hidden) return;
  $("fault-code").innerHTML = fault.code ?? "";
  const line = $("fault-code").querySelector("[aria-current]");
  if (line) line.after(note);
  else $("fault-code").append(note);
}

function otherTour({ title, svg }) {
  const part = document.createElement("div");
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: title });
  part.append(Object.assign(document.createElement("h2"), { textContent: title }), image);
  return part;
}

function say(text, isBad = false) {
  $("message").hidden = !text;
  $("message").className = isBad ? "bad" : "";
  $("message").textContent = text ?? "";
}

// Cities in, and files out

function loadCities(request) {
  ask("cities", () => request, (answer) => {
    if (answer.error) return say(`${answer.error} Your cities are as they were.`, true);
    hint = answer.point ?? null;
    replaceCities(answer.state);
    if (answer.notes.length) say(answer.notes.join(" "));
  });
}

function openFile(file) {
  if (!file) return;
  if (file.size > settings.mostFileBytes) {
    return say(`${file.name} is too large for the playground, which holds ${settings.mostCities} cities.`, true);
  }
  const reader = new FileReader();
  reader.onerror = () => say(`${file.name} could not be read. Is it a folder?`, true);
  reader.onload = () => loadCities({ do: "read", name: file.name, data: reader.result.split(";base64,")[1] ?? "" });
  reader.readAsDataURL(file);
}

function save(what) {
  const request = { ...state, do: "save", what };
  say("Saving…");
  ask(`save ${what}`, () => request, (answer) => {
    say(answer.error ?? answer.notes.join(" "), Boolean(answer.error));
    if (answer.error) return;
    const href = URL.createObjectURL(new Blob([answer.text]));
    Object.assign(document.createElement("a"), { href, download: answer.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  });
}

// A link is taken only once Python has found nothing wrong with it.
function followLink(undoable) {
  const refuse = (why) => {
    refresh();
    say(`This link could not be opened: ${why}`, true);
  };
  let linked;
  try {
    linked = stateIn(location.hash);
  } catch (error) {
    return refuse(error instanceof SyntaxError ? "its names are cut short or damaged." : `${error.message}.`);
  }
  ask("link", () => ({ ...linked, do: "draw" }), (answer) => {
    if (answer.lost) return say(answer.error, true);
    if (answer.error) return refuse(answer.error);
    selected = hint = null;
    change(linked, { undoable });
  });
}

function watchFile(version) {
  ask("version", () => ({ do: "version" }), (answer) => {
    if (answer.error) return say(answer.error, true);
    if (version !== undefined && answer.version !== version && state.method === "own") refresh();
    setTimeout(watchFile, 400, answer.version);
  });
}

// Controls

const menu = (id, act) => ($(id).onchange = () => {
  const chosen = $(id).value;
  $(id).value = "";
  if (chosen) act(chosen);
});

for (const tab of $("modes").children) {
  tab.onclick = () => {
    selected = pointer = null;
    say(null);
    change({ mode: tab.dataset.mode }, { undoable: false });
  };
}
for (const box of document.querySelectorAll("[data-layer]")) {
  box.onchange = () => {
    const layers = [...document.querySelectorAll("[data-layer]:checked")].map((each) => each.dataset.layer);
    change({ layers }, { undoable: false });
  };
}
for (const id of ["method", "cuts"]) $(id).onchange = () => change({ [id]: $(id).value, step: 1 });
for (const id of ["flips", "improve"]) $(id).onchange = () => change({ [id]: $(id).checked });
menu("save", save);
menu("example", (name) => loadCities({ do: "example", name }));
$("random").onclick = () =>
  loadCities({ do: "random", count: Number($("count").value), distribution: $("distribution").value, seed: Math.floor(Math.random() * 1e9) });
$("clear").onclick = () => { hint = null; replaceCities({ cities: [], names: null }); };
$("fit").onclick = () => change({ view: null });
$("widen").onclick = () => {
  if (!state.view) return;
  const [left, bottom, right, top] = state.view;
  const more = Math.max(right - left, top - bottom) / 8;
  change({ view: [left - more, bottom - more, right + more, top + more] });
};
$("undo").onclick = () => travel(past, future);
$("redo").onclick = () => travel(future, past);
$("start-again").onclick = () => change({ path: [] });
$("message").onclick = () => say(null);
$("open-file").onclick = () => $("file").click();
$("file").onchange = () => { openFile($("file").files[0]); $("file").value = ""; };

const holdsFiles = (event) => event.dataTransfer.types.includes("Files") && !event.target.closest?.("#editor");
document.ondragover = (event) => {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  document.body.classList.add("dropping");
};
document.ondragleave = () => document.body.classList.remove("dropping");
document.ondrop = (event) => {
  document.body.classList.remove("dropping");
  if (!holdsFiles(event)) return;
  event.preventDefault();
  openFile(event.dataTransfer.files[0]);
};

function start() {
  if (settings.site) site.start();
  showSettings();
  window.onhashchange = () => followLink(true);
  if (location.hash.length > 1) followLink(false);
  else refresh();
  if (settings.server?.file) watchFile();
}
