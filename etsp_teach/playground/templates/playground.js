// The page's controls, and its start.
const menu = (id, act) => ($(id).onchange = () => {
  const chosen = $(id).value;
  $(id).value = "";
  if (chosen) act(chosen);
});

for (const tab of $("modes").children) {
  tab.onclick = () => {
    selected = pointer = dragging = null;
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
$("copy-link").onclick = copyLink;
menu("example", (name) => loadCities({ do: "example", name }));
$("random").onclick = () =>
  loadCities({ do: "random", count: Number($("count").value), distribution: $("distribution").value, seed: Math.floor(Math.random() * 1e9) });
$("clear").onclick = () => { hint = comingCities = null; replaceCities({ cities: [], names: null, unit: "" }); };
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
document.addEventListener("keydown", (event) => event.key === "Escape" && say(null));
$("open-file").onclick = () => $("file").click();
$("file").onchange = () => { openFile($("file").files[0]); $("file").value = ""; };

function watchFile(version) {
  ask("version", () => ({ do: "version" }), (answer) => {
    if (answer.error) return say(answer.error, true);
    if (version !== undefined && answer.version !== version && state.method === "own") refresh();
    setTimeout(watchFile, 400, answer.version);
  });
}

function start() {
  page.whenEnded = "The playground has ended in its terminal. Your cities are kept in this page's address, after the #.";
  page.codeToRun = () => codeToRun();
  page.afterCrash = () => state.method === "own" && refresh(); // any other would only crash it again
  if (settings.site) site.start();
  showSettings();
  window.onhashchange = () => followLink(true);
  if (location.hash.length > 1) followLink(false);
  else refresh();
  if (settings.server?.file) watchFile();
}
