// Asks who the student is, and then becomes their own page, with a bar above it.

const byId = (id) => document.getElementById(id);
const [field, outcome] = [byId("identifier"), byId("outcome")];
const handout = JSON.parse(byId("handout").textContent);
let isOpening = false;

function say(text, isWarning = false) {
  outcome.textContent = text;
  outcome.classList.toggle("warning", isWarning);
  field.setAttribute("aria-invalid", isWarning);
  if (isWarning) field.focus();
}

async function openCopy() {
  if (isOpening) return;
  if (!plain(field.value)) return say("Fill in the box first.", true);
  const student = lookUp(handout, field.value);
  if (!student)
    return say(
      "That opens no copy. Check it, or try another number or address that the course knows you " +
        "by. If you joined late, ask your instructor for the newest version of this page.",
      true,
    );
  if (student.number === null)
    return say("Your copy is not in this page. Ask your instructor for it.", true);
  if (!window.DecompressionStream)
    return say("This browser is too old to open your copy. Update it, or use another.", true);
  say("Opening…");
  isOpening = true;
  try {
    show(await unpack(byId("pack").textContent, student), student.id);
  } catch {
    say("This file is damaged. Download it again.", true);
    isOpening = false;
  }
}

// Not in a frame, where printing and scrolling would go wrong.
function show(files, id) {
  const page = files.find(({ name }) => name.endsWith(".html"));
  const own = new DOMParser().parseFromString(page ? decoded(page.bytes) : "", "text/html");
  const isForm = own.querySelector("main[data-file]"); // which saves the answer file by itself
  const bar = barFor(id, page, isForm ? [] : files.filter((file) => file !== page));
  document.documentElement.replaceWith(own.documentElement);
  // A script that was only parsed never runs, but a new one does.
  for (const script of [...document.scripts])
    script.replaceWith(element("script", { textContent: script.textContent }));
  document.body.prepend(bar);
  scrollTo(0, 0);
  document.querySelector(".class-bar p").focus({ preventScroll: true });
}

// `needed` is the files that the student cannot do the work without.
function barFor(id, page, needed) {
  const bar = byId("bar").content.cloneNode(true);
  const button = (does) => bar.querySelector(`[data-does=${does}]`);
  const all = page ? [page, ...needed] : needed;
  const file =
    needed.length > 1 ? { name: `${handout.name}.zip`, bytes: zipped(all) } : (needed[0] ?? page);
  bar.querySelector("bdi").textContent = id;
  button("again").addEventListener("click", () => location.reload());
  button("print").addEventListener("click", () => print());
  button("download").addEventListener("click", () => download(file));
  button("download").textContent = `Download ${file.name}`;
  button("download").classList.add("needed");
  // A saved form would hold no answers, and yet look like the thing to hand in.
  if (!needed.length) button("download").remove();

  const texts = bar.querySelector("details");
  for (const { name, bytes } of needed) {
    const label = texts.appendChild(element("label", { textContent: name }));
    label.append(element("textarea", { value: decoded(bytes), readOnly: true, wrap: "off" }));
  }
  if (!needed.length) texts.remove();
  return bar;
}

function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

function download({ name, bytes }) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

byId("open").addEventListener("click", openCopy);
field.addEventListener("keydown", ({ key, isComposing }) => {
  if (key === "Enter" && !isComposing) openCopy();
});
field.addEventListener("input", () => say(""));
byId("no-script").remove();
byId("ask").hidden = false;
if (window === top) field.focus(); // in a frame, this would scroll the page around it
