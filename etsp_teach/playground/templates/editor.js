// The static site's editor. Its code is kept in this browser, and runs only when Run is pressed.
const STORE = `etsp_teach playground ${location.pathname}`;

let editor = null; // CodeMirror, once it has loaded. Until then, and if it cannot, a plain text area serves.
let editorLoading = null;
let toRun = null;
let marked = null;

const codeNow = () => (editor ? editor.getValue() : $("source").value);

function codeToRun() {
  const code = toRun;
  toRun = null;
  return code;
}

function storedCode() {
  try {
    return localStorage.getItem(STORE);
  } catch {
    return null;
  }
}

function storeCode() {
  try {
    localStorage.setItem(STORE, codeNow());
  } catch {
    say("This browser will not keep your code, so copy it somewhere before you leave the page.", true);
  }
}

function runCode() {
  toRun = codeNow();
  say(null);
  showPrinted("");
  change({ step: 1 }, { undoable: false });
}

function stopCode() {
  const wasDue = toRun !== null;
  toRun = null;
  if (!site.isAnswering) return say(wasDue ? "Stopped." : "Nothing is running.");
  site.interrupt(endPython);
}

function endPython() {
  site.restart(Object.assign(new Error("Stopped."), { isHint: true }));
  // A new Python has forgotten the editor's code, but it would start the slow exact method again.
  if (state.method === "exact") change({ method: DEFAULTS.method });
  else refresh();
}

function showPrinted(text) {
  $("printed").hidden = !text;
  $("printed").textContent = text;
  $("printed").scrollTop = $("printed").scrollHeight;
}

function showEditor(isShown) {
  const wasHidden = $("editor").hidden || !$("editor").offsetParent;
  $("editor").hidden = !isShown;
  document.body.classList.toggle("writing", isShown);
  if (isShown) editorLoading ??= loadEditor();
  if (isShown && wasHidden) editor?.refresh();
}

async function loadEditor() {
  const load = (tag, attributes) => new Promise((onload, onerror) =>
    document.head.append(Object.assign(document.createElement(tag), attributes, { onload, onerror })));
  const folder = settings.site.codemirror;
  try {
    await Promise.all([load("link", { rel: "stylesheet", href: `${folder}lib/codemirror.css` }), load("script", { src: `${folder}lib/codemirror.js` })]);
    await load("script", { src: `${folder}mode/python/python.js` });
  } catch {
    return say("The editor could not be loaded, so your code is in a plain box. It still runs.", true);
  }
  editor = CodeMirror.fromTextArea($("source"), {
    mode: "python",
    lineNumbers: true,
    lineWrapping: true,
    indentUnit: 4,
    screenReaderLabel: "Python code. Escape leaves the editor.",
    extraKeys: {
      Tab: () => editor.execCommand(editor.somethingSelected() ? "indentMore" : "insertSoftTab"),
      "Shift-Tab": "indentLess",
      Esc: () => $("run-code").focus(),
      "Ctrl-Enter": runCode,
      "Cmd-Enter": runCode,
    },
  });
  editor.on("change", storeCode);
}

// Puts a note under a line, in place of any earlier one. Could it?
function markInEditor(line, note) {
  if (marked?.text === note?.textContent && marked?.line === line && marked?.widget.line.parent) return true;
  if (marked) {
    marked.widget.clear();
    editor.removeLineClass(marked.handle, "background", "at-fault");
    marked = null;
  }
  if (!editor || !line || line > editor.lineCount()) return false;
  const handle = editor.addLineClass(line - 1, "background", "at-fault");
  marked = { line, handle, text: note.textContent, widget: editor.addLineWidget(handle, note) };
  editor.scrollIntoView({ line: line - 1, ch: 0 }, 90);
  return true;
}

$("source").value = storedCode() ?? settings.site.code;
$("source").oninput = storeCode;
$("run-code").onclick = runCode;
$("stop-code").onclick = $("stop-waiting").onclick = stopCode;
menu("code-example", (title) => {
  const known = [settings.site.code, ...Object.values(settings.site.examples)];
  if (!known.includes(codeNow()) && !confirm("Replace your code with this example?")) return;
  if (editor) editor.setValue(settings.site.examples[title]);
  else $("source").value = settings.site.examples[title];
  storeCode();
});
