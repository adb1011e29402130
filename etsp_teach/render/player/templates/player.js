// The player's controls. They show what Python drew, and nothing here knows any geometry.
// A page calls openRun with an outline of the run, and a function that gives a step's content.
"use strict";
const $ = (id) => document.getElementById(id);
const SECONDS_A_STEP = 1.6;
const REACH = 70; // how far from a choice a click may land, in the drawing's units

let run = null; // while there is none, the controls do nothing
let contentOf = null; // a step's content, or else a promise that it will soon be at hand
let onStep = null;
let listed = []; // the steps at the chosen detail
let step = 1;
let asking = null; // the step whose question is on screen
let verdict = null; // on the answer just given
let timer = null;
let isBehind = false; // the step's content has not come yet
const answers = new Map(); // step -> was it right?
const met = new Set(); // the steps whose question has been answered or passed

function openRun(outline, source, start, whenStepChanges) {
  [run, contentOf, onStep, step] = [outline, source, whenStepChanges, outline.steps[0]];
  forgetAnswers();
  $("predict").disabled = !run.questions.length;
  $("goto").max = run.total;
  $("detail").replaceChildren(...run.details.map(([level, name]) => {
    const option = new Option(name, name, true, true);
    option.dataset.level = level;
    return option;
  }));
  $("detail").selectedIndex = $("detail").length - 1;
  listSteps();
  if (start) goToNumber(start);
  else show();
}

function closeRun() {
  pause();
  run = asking = verdict = null;
  $("options").replaceChildren();
  $("words").className = "";
  $("score").hidden = true;
  showWorking({}, null);
}

// Showing

const fill = (id, fragments) => ($(id).innerHTML = fragments.join(""));

// A shape that is as it was keeps its element, so only those that changed are parsed.
let drawn = new Map(); // markup -> element

function fillDrawing(fragments) {
  const kept = fragments.map((markup) => {
    const element = drawn.get(markup);
    drawn.delete(markup); // for two shapes may be alike
    return element;
  });
  const parsed = $("drawing").cloneNode();
  parsed.innerHTML = fragments.filter((_, index) => !kept[index]).join("");
  const fresh = [...parsed.children].values();
  const elements = kept.map((element) => element ?? fresh.next().value);
  $("drawing").replaceChildren(...elements);
  drawn = new Map(fragments.map((markup, index) => [markup, elements[index]]));
}

function show() {
  if (!run) return;
  const frame = contentOf(asking ?? step);
  isBehind = frame instanceof Promise;
  if (isBehind) return void frame.then(show);
  const question = asking && frame.question;
  fillDrawing((question || frame).drawing);
  fill("legend", (question || frame).legend);
  fill("code", frame.code);
  fill("structure", ($("predict").checked && frame.masked) || frame.structure);
  showWorking(frame, question);
  showWords(frame, question);
  showControls();
  const line = $("code").querySelector("[aria-current]");
  if (line) $("code").scrollTop = line.offsetTop - $("code").clientHeight / 2;
}

// It takes the place of the structure, whose scores would give the answer away.
function showWorking(frame, question) {
  const answered = !question && met.has(step) && frame.question;
  const parts = question ? [question.given] : answered ? [answered.given, answered.working] : [];
  fill("working", parts);
  $("working").hidden = !parts.length;
  $("working").className = question ? "asking" : answered ? "answered" : "";
}

function showWords(frame, question) {
  $("position").textContent = question ? `Before step ${asking}` : `Step ${step} of ${run.total}`;
  $("words").className = verdict ? (verdict.right ? "right" : "wrong") : "";
  const caption = ($("predict").checked && frame.maskedCaption) || frame.caption;
  $("caption").textContent = question ? question.prompt : verdict ? verdict.text : caption;
  const buttons = (question ? question.options : []).map((text, choice) => {
    const option = button(text, () => answer(choice));
    option.prepend(Object.assign(document.createElement("kbd"), { textContent: choice + 1 }), " ");
    return option;
  });
  $("options").replaceChildren(...buttons);
  const right = [...answers.values()].filter(Boolean).length;
  $("score").textContent = `Score: ${right} of ${answers.size}`;
  $("score").hidden = !$("predict").checked;
}

function showControls() {
  const place = Math.max(0, listed.findLastIndex((other) => other <= step));
  $("scrubber").value = place;
  $("scrubber").setAttribute("aria-valuetext", `Step ${step}`);
  if (document.activeElement !== $("goto")) $("goto").value = step;
  $("play").textContent = timer ? "Pause" : "Play";
  const current = [...$("phases").children].findLast((band) => band.start <= place);
  for (const band of $("phases").children) {
    if (band === current) band.setAttribute("aria-current", "true");
    else band.removeAttribute("aria-current");
  }
}

function button(text, onclick) {
  return Object.assign(document.createElement("button"), { textContent: text, onclick });
}

function listSteps() {
  const level = Number($("detail").selectedOptions[0].dataset.level);
  const atThisDetail = (_, index) => run.levels[index] <= level;
  listed = run.steps.filter(atThisDetail);
  $("scrubber").max = listed.length - 1;
  $("phases").replaceChildren();
  run.sections.filter(atThisDetail).forEach((section, place, sections) => {
    if (section !== sections[place - 1]) {
      const name = run.sectionNames[section];
      const band = button(name, () => jump(listed[place]));
      $("phases").append(Object.assign(band, { start: place, title: name }));
    }
    const band = $("phases").lastChild;
    band.style.flexGrow = place - band.start + 1;
  });
}

// Moving

function go(to, judged = null) {
  [step, asking, verdict] = [to, null, judged];
  onStep(step);
  show();
}

function jump(to) {
  pause();
  go(to);
}

const nearest = (steps, to) => steps.reduce((a, b) => (Math.abs(b - to) < Math.abs(a - to) ? b : a));

function goToNumber(number) {
  if (run.questions.includes(number) && !run.steps.includes(number)) return jump(number);
  const to = nearest(run.steps, number);
  if (!listed.includes(to)) {
    $("detail").selectedIndex = $("detail").length - 1;
    listSteps();
  }
  jump(to);
}

function forward() {
  if (asking) return reveal(null); // pass on the question
  const to = listed.find((other) => other > step);
  const due = $("predict").checked && run.questions.find((q) => step < q && q <= to && !answers.has(q));
  if (due) {
    pause();
    [asking, verdict] = [due, null];
    show();
  } else if (to) {
    if (to === listed.at(-1)) pause();
    go(to);
  }
}

function back() {
  jump(asking ? step : (listed.findLast((other) => other < step) ?? step));
}

function pause() {
  clearInterval(timer);
  timer = null;
}

function play() {
  pause();
  if (asking || listed.length === 1) return;
  if (step >= listed.at(-1)) go(listed[0]);
  // To run ahead of slow steps would show none of them.
  timer = setInterval(() => isBehind || forward(), (1000 * SECONDS_A_STEP) / $("speed").value);
}

function togglePlay() {
  if (timer) pause();
  else play();
  showControls();
}

// Predicting

function forgetAnswers() {
  answers.clear();
  met.clear();
}

function reveal(judged) {
  met.add(asking);
  go(asking, judged);
}

function answer(choice) {
  const question = asking && contentOf(asking).question;
  if (!question || choice >= question.options.length) return;
  const right = choice === question.answer;
  answers.set(asking, right);
  const hadFocus = $("options").querySelector(":focus-visible");
  const text = right ? `Right. ${question.reason}` : `Not this time. ${question.reason} ${question.scores[choice]}`;
  reveal({ right, text: text.trim() });
  if (hadFocus) $("next").focus();
}

function answerByClick(event) {
  const at = new DOMPoint(event.clientX, event.clientY).matrixTransform($("drawing").getScreenCTM().inverse());
  const distances = [...$("drawing").querySelectorAll(".target")].map((target) =>
    Math.hypot(target.cx.baseVal.value - at.x, target.cy.baseVal.value - at.y));
  const least = Math.min(...distances);
  if (least <= REACH) answer(distances.indexOf(least));
}

// Controls

function shift(id, by) {
  const select = $(id);
  const index = select.selectedIndex + by;
  select.selectedIndex = id === "detail" ? index % select.length : Math.max(0, Math.min(select.length - 1, index));
  select.onchange();
}

$("first").onclick = () => jump(listed[0]);
$("last").onclick = () => jump(listed.at(-1));
$("back").onclick = back;
$("next").onclick = () => { pause(); forward(); };
$("play").onclick = togglePlay;
$("speed").onchange = () => timer && play();
$("scrubber").oninput = () => jump(listed[$("scrubber").value]);
$("goto").onchange = () => Number.isFinite($("goto").valueAsNumber) && goToNumber($("goto").valueAsNumber);
$("goto").onfocus = () => $("goto").select();
$("goto").onblur = () => ($("goto").value = step);
$("detail").onchange = () => { listSteps(); jump(nearest(listed, step)); };
$("predict").onchange = () => { forgetAnswers(); if (run) jump(step); };
$("drawing").addEventListener("click", (event) => asking && answerByClick(event));
$("fullscreen").hidden = !document.fullscreenEnabled;
$("fullscreen").onclick = () =>
  (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()).catch(() => {});
for (const layer of ["labels", "mesh", "circles"]) {
  $(layer).onchange = () => document.body.classList.toggle(`no-${layer}`, !$(layer).checked);
  $(layer).onchange(); // a browser may restore a box on reloading
}
// A control that was clicked gives up the focus, so that Space still plays and pauses.
document.onpointerup = () => setTimeout(() => document.querySelector("button:focus, [type=checkbox]:focus")?.blur());

const PRESSES = {
  arrowright: "next", pagedown: "next", arrowleft: "back", pageup: "back", home: "first", end: "last",
  " ": "play", f: "fullscreen", p: "predict", l: "labels", t: "mesh", c: "circles",
};
const ACTIONS = {
  g: () => $("goto").focus(),
  d: () => shift("detail", 1),
  "+": () => shift("speed", 1),
  "=": () => shift("speed", 1),
  "-": () => shift("speed", -1),
};

document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (!run || event.target.closest("textarea") || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target === $("goto")) {
    if (key === "enter" || key === "escape") $("goto").blur();
    return;
  }
  // Space belongs to the control that has the focus.
  if (key === " " && event.target.closest("button, select, summary, [type=checkbox]")) return;
  if (PRESSES[key] && event.repeat && isBehind) return event.preventDefault();
  if (PRESSES[key]) $(PRESSES[key]).click();
  else if (ACTIONS[key]) ACTIONS[key]();
  else if (/^[1-9]$/.test(key)) answer(key - 1);
  else return;
  event.preventDefault();
});
