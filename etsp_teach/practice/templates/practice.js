// One question at a time. Python makes and marks it; form.js makes its fields.
const ENOUGH = 3; // right answers running
const links = [...document.querySelectorAll("[data-kind]")];

// For each kind: how many right answers running, and whether that has ever been enough.
const progress = {
  prefix: "etsp-teach:practice:1:",
  unsaved: new Map(), // for a browser that stores nothing

  of(kind) {
    try {
      const stored = this.unsaved.get(kind) ?? JSON.parse(localStorage.getItem(this.prefix + kind));
      return { run: Math.max(0, Math.trunc(stored.run)) || 0, done: stored.done === true };
    } catch {
      return { run: 0, done: false };
    }
  },

  set(kind, value) {
    try {
      localStorage.setItem(this.prefix + kind, JSON.stringify(value));
    } catch {
      this.unsaved.set(kind, value);
    }
  },
};

let current = null; // the question that is wanted: { kind, seed, isCounted, isOver, parts }

// An unsolved question outlasts a reload, or a look back at the lesson, for it may be long work.
function keep({ kind, seed, isCounted, isOver, parts }) {
  try {
    const kept = isOver ? null : { seed, isCounted, rows: parts.map((part) => part.rows) };
    sessionStorage.setItem(progress.prefix + kind, JSON.stringify(kept));
  } catch {} // then it is only not kept
}

function keptQuestion(kind) {
  try {
    return JSON.parse(sessionStorage.getItem(progress.prefix + kind));
  } catch {
    return null;
  }
}

// Only the first try at a question counts, and to be shown the answer counts as a wrong one.
function count(question, isRight) {
  const { isCounted } = question;
  keep(Object.assign(question, { isCounted: true, isOver: question.isOver || isRight }));
  if (isCounted) return;
  const before = progress.of(question.kind);
  const run = isRight ? before.run + 1 : 0;
  progress.set(question.kind, { run, done: before.done || run >= ENOUGH });
  showRuns();
}

function showRuns() {
  for (const link of links) {
    const { run, done } = progress.of(link.dataset.kind);
    const words = done ? "right three times running" : `${run} of ${ENOUGH} right in a row`;
    const dots = "●".repeat(Math.min(run, ENOUGH)).padEnd(ENOUGH, "○");
    link.classList.toggle("done", done);
    link.lastChild.textContent = done ? "✓" : dots;
    link.lastChild.ariaLabel = words;
    link.ariaCurrent = link.dataset.kind === current.kind ? "page" : null;
    if (!link.ariaCurrent) continue;
    $("run").textContent = done ? `✓ You have got this kind ${words}.` : `${dots} ${words}. Only your first try at a question counts.`;
  }
  const done = links.filter((link) => link.classList.contains("done"));
  $("progress").textContent = `Right three times running: ${done.length} of ${links.length} kinds.`;
  $("keeping").textContent = progress.unsaved.size
    ? "This browser stores nothing, so your progress ends with this page."
    : "Your progress is kept in this browser, and is sent nowhere.";
}

function say(text) {
  $("message").textContent = text;
  $("message").hidden = !text;
  if (text) reveal($("message"));
}

// Its start matters most, if it is taller than the window.
function reveal(element) {
  element.scrollIntoView({ block: element.offsetHeight > innerHeight * 0.9 ? "start" : "nearest" });
}

function askPython(what, more, use) {
  const question = current;
  const request = { do: what, kind: question.kind, seed: question.seed, ...more };
  say("");
  ask(what, () => request, (answer) => {
    if (question !== current) return;
    if (answer.error) say(answer.error);
    else use(answer, question);
  });
}

function openQuestion(kind, kept) {
  current = { seed: crypto.getRandomValues(new Uint32Array(1))[0], ...kept, kind, parts: [] };
  const title = links.find((link) => link.dataset.kind === kind).firstChild.textContent;
  $("title").textContent = title;
  document.title = `Practice: ${title}`;
  for (const id of ["question", "verdict", "solution"]) $(id).replaceChildren();
  for (const box of document.querySelectorAll("[data-rules]")) box.hidden = box.dataset.rules !== kind;
  showRuns();
  scrollTo(0, 0);
  $("title").focus();
  askPython("ask", {}, ({ html }, question) => {
    $("question").innerHTML = html;
    const elements = [...$("question").children];
    question.parts = elements.map((element, at) => {
      const name = elements.length > 1 ? `part ${at + 1}` : "answer";
      const part = new Question(element, name, () => {
        $("verdict").replaceChildren();
        keep(question);
      });
      part.show(kept?.rows?.[at] ?? []);
      return part;
    });
    keep(question);
    // A later part's fields go under the first's, beside the one figure.
    elements[0].lastElementChild.append(...elements.slice(1));
    for (const later of elements.slice(1)) later.className = "";
  });
}

// The address names a kind, or a topic, or nothing. Then we take the first kind that is not done.
function followAddress() {
  const name = location.hash.slice(1);
  const named = links.filter(({ dataset }) => [dataset.kind, dataset.topic].includes(name));
  const among = named.length ? named : links;
  const { kind } = (among.find((link) => !progress.of(link.dataset.kind).done) ?? among[0]).dataset;
  history.replaceState(null, "", `#${kind}`);
  openQuestion(kind, keptQuestion(kind));
  if (name && !named.length) say("There is no such kind of question, so here is another.");
}

$("form").addEventListener("submit", (event) => {
  event.preventDefault();
  const { parts } = current;
  const unfinished = parts.find((part) => part.fault || !part.text);
  if (unfinished) return say(unfinished.fault || `Give ${parts.length > 1 ? "both answers" : "an answer"} first.`);
  const written = parts.map((part) => part.text);
  askPython("check", { written }, ({ html, isRight }, question) => {
    count(question, isRight);
    if (parts.some((part, at) => part.text !== written[at])) return;
    $("verdict").innerHTML = html;
    reveal($("verdict"));
  });
});
$("show").addEventListener("click", () =>
  askPython("show", {}, async ({ html }, question) => {
    count(question, false);
    $("solution").innerHTML = html;
    await $("solution").querySelector("img").decode();
    reveal($("solution"));
  }),
);
$("another").addEventListener("click", () => openQuestion(current.kind));
$("to-kinds").addEventListener("click", () => document.querySelector("[aria-current]").focus());
$("forget").addEventListener("click", () => {
  if (!confirm("Forget which kinds you have got right?")) return;
  for (const link of links) progress.set(link.dataset.kind, { run: 0, done: false });
  showRuns();
});
for (const link of links) {
  link.addEventListener("click", () => link.ariaCurrent && $("title").focus());
}
addEventListener("hashchange", followAddress);
addEventListener("storage", showRuns);

if (settings.site) site.start();
followAddress();
