// Cities in, from a file, an example or a link; and files out.
let comingCities = null; // the request for them, for as long as they are wanted

function loadCities(request) {
  const { mode } = state;
  comingCities = request;
  ask("cities", () => request, (answer) => {
    if (comingCities !== request) return;
    comingCities = null;
    if (answer.error) {
      catchUp();
      return say(`${answer.error} Your cities are as they were.`, true);
    }
    hint = answer.point ?? null;
    // A mode that was chosen meanwhile is kept.
    replaceCities(state.mode === mode ? answer.state : { ...answer.state, mode: state.mode });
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
    say(answer.error ?? answer.notes.join(" "), answer.error && !answer.isHint);
    if (answer.error) return;
    const href = URL.createObjectURL(new Blob([answer.text]));
    Object.assign(document.createElement("a"), { href, download: answer.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  });
}

async function copyLink() {
  writeAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    say(`The link is copied.${settings.site ? "" : " It works only on this machine, until the playground ends."}`);
  } catch {
    say("This browser will not let the page copy. The link is in the address bar, so copy it from there.", true);
  }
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
    selected = hint = dragging = null;
    change(linked, { undoable });
  });
}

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
