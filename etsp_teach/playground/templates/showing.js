// Showing what Python makes of the state.
const STEPS_KEPT = 60;
const HINTS = {
  edit: "Click to add a city, and drag to move one. Double-click a city to delete it. You can drop a file of cities here too.",
  beat: "Click the cities in the order that you would visit them. Click the last one again to take it back.",
};

let mapping = null; // from the drawing's pixels to coordinates, as Python last gave it
let facts = {};
let settling = null;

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
    say(answer.error, !answer.isHint);
    if (answer.lost) writeAddress();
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
  showFacts({ ...answer, names: request.names });
  catchUp();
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
    $("gap-against").textContent = answer.against ?? "";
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
        if (answer.error) return say(answer.error, !answer.isHint);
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
  // The panel is full while stepping, so the menu of methods moves up beside the modes.
  const neighbour = $(state.mode === "steps" ? "modes" : "method-legend");
  if (neighbour.nextSibling !== $("method")) neighbour.after($("method"));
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
  const note = fault && Object.assign(document.createElement("p"), { className: fault.isHint ? "hint" : "fault", textContent: fault.message });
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
