// The way to Python, which is either a server on this machine or a worker in this browser.
const settings = JSON.parse($("settings-data").textContent);

// What differs from one page to another.
const page = {
  whenEnded: "The command has ended in its terminal. Run it again, and open the address that it prints.",
  codeToRun: () => null,
  afterCrash() {},
};

// One request is under way at a time, so a late answer cannot replace a newer one. Of those that
// wait, only the newest of each kind is kept, so they cannot pile up during a drag.
const waiting = new Map(); // kind -> { make, use }
let underWay = false;
const SLOW = 2000; // milliseconds, after which the page says that Python is at work
const STOP_WITHIN = 2000; // milliseconds, after which Stop ends the worker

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
      const answer = await python.answer(JSON.stringify(request)).then(JSON.parse, (error) => ({ error: error.message, isHint: error.isHint, lost: true }));
      use(answer, request);
    }
  } finally {
    underWay = false;
    document.body.removeAttribute("aria-busy");
  }
}

function patiently(answer) {
  const notice = setTimeout(() => $("loading").hidden && showProgress("Still working"), SLOW);
  return answer.finally(() => {
    clearTimeout(notice);
    showProgress(null);
  });
}

const server = {
  async answer(body) {
    const response = await patiently(fetch(`answer${location.search}`, { method: "POST", body })).catch(() => {
      throw new Error(page.whenEnded);
    });
    if (!response.ok) throw new Error(await response.text());
    return response.text();
  },
};

const site = {
  worker: null,
  ready: null,
  pending: null, // how to settle the one message that the worker has
  isAnswering: false,
  stops: null, // shared with the worker for one answer: [times asked, times raised]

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
        if (data.line) return $("loading").hidden || showProgress(`Still working: your code is running, at line ${data.line}`);
        if (data.fatal) {
          this.restart(new Error(data.fatal));
          page.afterCrash();
        } else if (data.failure) this.pending.reject(new Error(data.failure));
        else this.pending.resolve(data.answer);
      };
      const { pyodide, module, archives } = settings.site;
      this.worker.postMessage({ start: { indexURL: new URL(pyodide, location.href).href, module, archives } });
    })
      .catch((error) => {
        this.worker?.terminate(); // or its other downloads would go on showing progress
        throw new Error(`Python could not be loaded: ${error.message}. Check the connection, and reload the page.`);
      })
      .finally(() => showProgress(null));
    this.ready.catch(() => {}); // whoever waits for it reports it
  },

  async answer(request) {
    await this.ready;
    this.isAnswering = true;
    this.stops = window.crossOriginIsolated ? new Int32Array(new SharedArrayBuffer(8)) : null;
    const answer = new Promise((resolve, reject) => {
      this.pending = { resolve, reject };
      // Code travels beside a request, never in one, and only when Run has been pressed.
      this.worker.postMessage({ request, code: page.codeToRun(), stop: this.stops });
    });
    return patiently(answer).finally(() => (this.isAnswering = false));
  },

  // An interrupt keeps the steps so far. It has worked if it was raised just once: never means
  // that the editor's code is not what runs, and again means that the code has swallowed it.
  interrupt(otherwise) {
    const { stops } = this;
    if (!stops || stops[0]++) return otherwise();
    setTimeout(() => this.isAnswering && this.stops === stops && stops[1] !== 1 && otherwise(), STOP_WITHIN);
  },

  restart(reason) {
    this.isAnswering = false;
    this.worker.terminate();
    this.pending.reject(reason);
    this.start();
  },
};

const python = settings.site ? site : server;

function showProgress(text, share) {
  const [bar, words, stop] = $("loading").children;
  if ($("loading").hidden && !text) return;
  $("loading").hidden = !text;
  words.textContent = `${text}…`;
  if (share) bar.value = share;
  else bar.removeAttribute("value");
  stop.hidden = !site.isAnswering; // the editor's own Stop may be out of sight
}
