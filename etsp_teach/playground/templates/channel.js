// The way to Python, which is either a server on this machine or a worker in this browser.
const settings = JSON.parse($("settings-data").textContent);

// One request is under way at a time, so a late answer cannot replace a newer one. Of those that
// wait, only the newest of each kind is kept, so they cannot pile up during a drag.
const waiting = new Map(); // kind -> { make, use }
let underWay = false;

// `make` gives the request when its turn comes, or nothing if it is no longer wanted.
function ask(kind, make, use) {
  waiting.set(kind, { make, use });
  if (!underWay) askInTurn();
}

async function askInTurn() {
  underWay = true;
  document.body.setAttribute("aria-busy", "true");
  try {
    for (const [kind, { make, use }] of waiting) {
      waiting.delete(kind);
      const request = make();
      if (!request) continue;
      const answer = await python.answer(JSON.stringify(request)).then(JSON.parse, (error) => ({ error: error.message, lost: true }));
      use(answer, request);
    }
  } finally {
    underWay = false;
    document.body.removeAttribute("aria-busy");
  }
}

const server = {
  async answer(body) {
    const response = await fetch(`answer${location.search}`, { method: "POST", body }).catch(() => {
      throw new Error("The playground has ended in its terminal. Your cities are kept in this page's address, after the #.");
    });
    if (!response.ok) throw new Error(await response.text());
    return response.text();
  },
};

const site = {
  worker: null,
  ready: null,
  pending: null, // how to settle the one message that the worker has

  start() {
    this.ready = new Promise((resolve, reject) => {
      this.pending = { resolve, reject };
      if (location.protocol === "file:") throw new Error("a browser runs it only from a web host, not from a file");
      showProgress("Loading Python");
      this.worker = new Worker("worker.js", { type: "module" });
      this.worker.onerror = (event) => this.pending.reject(new Error(event.message || "worker.js did not load"));
      this.worker.onmessage = ({ data }) => {
        if (data.progress) return showProgress(data.progress, data.share);
        if (data.printed) showPrinted(data.printed);
        if (data.failure) this.pending.reject(new Error(data.failure));
        else this.pending.resolve(data.answer);
      };
      this.worker.postMessage({ start: new URL(settings.site.pyodide, location.href).href });
    })
      .catch((error) => {
        throw new Error(`Python could not be loaded: ${error.message}. Check the connection, and reload the page.`);
      })
      .finally(() => showProgress(null));
    this.ready.catch(() => {}); // whoever waits for it reports it
  },

  async answer(request) {
    await this.ready;
    return new Promise((resolve, reject) => {
      this.pending = { resolve, reject };
      // Code travels beside a request, never in one, and only when Run has been pressed.
      this.worker.postMessage({ request, code: codeToRun() });
    });
  },

  // Ending the worker is the only way to stop code that never returns.
  async stop() {
    await this.ready;
    this.worker.terminate();
    this.pending.reject(new Error("Stopped."));
    this.start();
  },
};

const python = settings.site ? site : server;

function showProgress(text, share) {
  $("loading").hidden = !text;
  $("loading").lastChild.textContent = `${text}…`;
  if (share) $("loading").firstChild.value = share;
  else $("loading").firstChild.removeAttribute("value");
}
