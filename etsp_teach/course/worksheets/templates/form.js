// Brings one sheet to life: its questions, its draft, and the file that is handed in.

// Each question is stored apart, so that two tabs cannot undo each other's work.
class Draft {
  constructor({ sheet, student }) {
    this.prefix = `etsp-teach:${sheet}:${student}:`;
    this.save("trial", [["?"]]);
    if (this.works) this.save("trial", []);
  }

  save(name, rows) {
    try {
      if (rows.flat().some(Boolean)) localStorage.setItem(this.prefix + name, JSON.stringify(rows));
      else localStorage.removeItem(this.prefix + name);
      this.works ??= true;
    } catch {
      this.works = false;
    }
  }

  load(name) {
    try {
      const rows = JSON.parse(localStorage.getItem(this.prefix + name));
      return Array.isArray(rows) ? rows : [];
    } catch {
      return [];
    }
  }
}

class Question {
  earlier = []; // the rows before each change, for Undo

  constructor(section, name, onChange) {
    Object.assign(this, { section, name, onChange });
    const asked = JSON.parse(section.dataset.fields);
    const fields = (this.fields = fieldsFor(name, asked));
    const hint = make("p", { class: "hint", id: `${section.id}-hint` }, fields.hint);
    this.state = make("span", { class: "state", role: "status" });
    const undo = this.button("Undo", () => this.undo());
    const clear = this.button("Clear", () => {
      fields.show([]);
      this.changed();
    });
    const fieldset = section.querySelector("fieldset");
    fieldset.setAttribute("aria-describedby", hint.id);
    fieldset.append(hint, fields.element, fields.beside ?? "");
    fieldset.append(
      make("p", { class: "buttons" }, this.state, ...(fields.take ? [undo] : []), clear),
    );
    for (const type of ["input", "change"]) fieldset.addEventListener(type, () => this.changed());
    if (fields.take) {
      this.draw = makeClickable(section.querySelector("svg"), asked, (values) => {
        this.changed(fields.take(values));
      });
    }
  }

  button(text, action) {
    const button = make("button", { type: "button", "aria-label": `${text} ${this.name}` }, text);
    button.addEventListener("click", action);
    return button;
  }

  show(rows) {
    this.fields.show(rows);
    this.refresh();
  }

  undo() {
    if (!this.earlier.length) return;
    this.show(this.earlier.pop());
    this.onChange(this);
  }

  changed(remark) {
    const before = this.rows;
    this.fields.tidy?.();
    this.refresh(remark);
    if (String(before) === String(this.rows)) return;
    this.earlier.push(before);
    this.onChange(this);
  }

  refresh(remark) {
    const { text = "", fault = "" } = this.fields.read();
    Object.assign(this, { text, fault, rows: this.fields.rows() });
    const state = fault ? `Unfinished. ${fault}` : text ? `Entered: ${text}` : "No answer yet.";
    tell(this.state, `${remark || ""} ${state}`.trim(), fault);
    this.section.querySelector(".blank b").textContent = text;
    this.draw?.(this.rows);
  }
}

// The same words are not set again, for a screen reader would repeat them.
function tell(element, text, isWarning) {
  if (element.textContent !== text) element.textContent = text;
  element.classList.toggle("warning", Boolean(isWarning));
}

function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain;charset=utf-8" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// Where the clipboard is refused, the text is left selected for the student to copy.
async function copyFrom(textarea) {
  try {
    await navigator.clipboard.writeText(textarea.value);
    return true;
  } catch {
    textarea.closest("details").open = true;
    textarea.focus();
    textarea.select();
    return document.execCommand("copy");
  }
}

function startForm(main) {
  const find = (selector) => main.querySelector(selector);
  const [file, outcome, draft] = [find("textarea"), find(".outcome"), new Draft(main.dataset)];
  const questions = [...main.querySelectorAll("[data-fields]")].map(
    (section, at) => new Question(section, `Q${at + 1}`, changed),
  );
  const unfinished = () => questions.filter((question) => question.fault);
  let isUnsaved = false;

  function changed(question) {
    draft.save(question.name, question.rows);
    isUnsaved = true;
    refresh();
  }

  function refresh() {
    file.value = file.defaultValue.replace(
      /^Q(\d+): $/gm,
      (label, number) => label + questions[number - 1].text,
    );
    const blank = questions.filter((question) => !question.text);
    const answered = questions.filter((question) => question.text && !question.fault);
    find(".progress").replaceChildren(
      `You have answered ${answered.length} of ${questions.length}.`,
      ...linksTo(unfinished(), " Unfinished: "),
      ...linksTo(blank, " Not begun: "),
    );
    find(".progress").classList.toggle("warning", unfinished().length > 0);
    const keeping = draft.works
      ? "This browser keeps a draft as you go. The page sends nothing anywhere."
      : "This browser keeps no draft, so save your answers before you close the page.";
    tell(find(".draft"), keeping, !draft.works);
    tell(outcome, "");
  }

  function linksTo(some, opening) {
    const links = some.map(({ section, name }) => make("a", { href: `#${section.id}` }, name));
    return some.length ? [opening, ...links.flatMap((link) => [", ", link]).slice(1), "."] : [];
  }

  function handedOver(message) {
    const names = (some) => some.map((question) => question.name).join(", ");
    const [blank, begun] = [names(questions.filter(({ text }) => !text)), names(unfinished())];
    const warnings = [
      blank && `It has no answer to ${blank}.`,
      begun && `Your answer to ${begun} is unfinished, and is in it as it stands.`,
    ].filter(Boolean);
    tell(outcome, [message, ...warnings].join(" "), warnings.length);
    isUnsaved = false;
  }

  find(".save").addEventListener("click", () => {
    download(main.dataset.file, file.value);
    handedOver(`Look for ${main.dataset.file} in your downloads, and hand in the newest one.`);
  });
  find(".copy").addEventListener("click", async () => {
    if (await copyFrom(file))
      handedOver("The text is copied. Paste all of it where you hand in your work.");
    else
      tell(
        outcome,
        "This browser would not copy. The text is selected below, for you to copy.",
        true,
      );
  });
  addEventListener("storage", ({ key }) => {
    const question = questions.find(({ name }) => key === draft.prefix + name);
    if (!question) return;
    question.show(draft.load(question.name));
    refresh();
  });
  addEventListener("beforeunload", (event) => {
    if (isUnsaved && !draft.works) event.preventDefault();
  });

  for (const question of questions) question.show(draft.load(question.name));
  refresh();
  main.classList.add("started");
}
