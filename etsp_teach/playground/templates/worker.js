// Runs the package under Pyodide, and passes the page's requests to it.
"use strict";
// Each file, with its media type and roughly its size in megabytes.
const PYODIDE = {
  "pyodide.mjs": ["text/javascript", 0.02],
  "pyodide.asm.mjs": ["text/javascript", 1.25],
  "pyodide.asm.wasm": ["application/wasm", 9.6],
  "python_stdlib.zip": ["application/zip", 2.55],
};
const ALL_BYTES = 1e6 * (1 + Object.values(PYODIDE).reduce((sum, [, size]) => sum + size, 0));
const MOST_PRINTED = 200; // lines
const LOOK_EVERY = 250; // milliseconds
const SIGINT = 2;

let pyodide = null;
let playground = null;
let stop = null; // shared with the page, where the browser allows: [times asked, times raised]
let nextLook = 0;
let received = 0;
let printed = [];

// We fetch the files ourselves to show progress, and because not every host knows their types.
async function download(address, type) {
  const response = await fetch(address).catch(() => ({ status: "no answer" }));
  if (!response.ok) throw new Error(`${address} gave ${response.status}`);
  const parts = [];
  for (const reader = response.body.getReader(); ; ) {
    const { done, value } = await reader.read();
    if (done) return new Blob(parts, { type });
    parts.push(value);
    received += value.length;
    postMessage({ progress: "Loading Python", share: Math.min(1, received / ALL_BYTES) });
  }
}

const lastPrinted = () => printed.slice(-MOST_PRINTED).join("\n");

// Busy Python reads nothing but this. So it is made to ring by the clock, and Python then calls
// shouldStopAt with the line that the editor's code has reached.
const interruptBuffer = {
  get 0() {
    if (Date.now() < nextLook) return 0;
    nextLook = Date.now() + LOOK_EVERY;
    return SIGINT;
  },
  set 0(cleared) {},
};

function shouldStopAt(line) {
  postMessage({ line, printed: lastPrinted() });
  if (!stop?.[0]) return false;
  stop[1]++;
  return true;
}

// The code runs even without its packages, for it may catch the ImportError.
async function runEditor(code) {
  playground.own.fetch_failed = false;
  await pyodide.loadPackagesFromImports(code, {
    messageCallback: (text) => text.startsWith("Loading") && postMessage({ progress: text }),
    errorCallback: () => (playground.own.fetch_failed = true),
  });
  playground.own.run_editor(code);
}

function lastWords(error) {
  const line = printed.join().match(/File "editor.py", line (\d+)/)?.[1]; // Pyodide prints the stack as it dies
  const why = /call stack|recursion/i.test(error.message)
    ? "The recursion went too deep. Does it have a base case, and always reach it?"
    : `Python crashed (${error.message}).`;
  return `${line ? `editor.py, line ${line}: ` : ""}${why} Python has been started again.`;
}

async function start({ indexURL, module, archives }) {
  const files = new Map();
  const [code] = await Promise.all([
    Promise.all(["etsp_teach.zip", ...archives].map((name) => download(name, "application/zip"))),
    ...Object.entries(PYODIDE).map(async ([name, [type]]) => files.set(indexURL + name, await download(indexURL + name, type))),
  ]);
  postMessage({ progress: "Starting Python" });
  const fromTheNetwork = self.fetch;
  self.fetch = (address, options) =>
    files.has(String(address)) ? Promise.resolve(new Response(files.get(String(address)))) : fromTheNetwork(address, options);
  const imported = (name) => import(URL.createObjectURL(files.get(indexURL + name)));
  const print = (line) => printed.push(line.slice(0, 500)) > 2 * MOST_PRINTED && printed.splice(0, MOST_PRINTED);

  const { loadPyodide, version } = await imported("pyodide.mjs");
  const { default: createPyodideModule } = await imported("pyodide.asm.mjs");
  const packageBaseUrl = `https://cdn.jsdelivr.net/pyodide/v${version}/full/`; // npm has only the core
  pyodide = await loadPyodide({ indexURL, packageBaseUrl, createPyodideModule, stdout: print, stderr: print });
  files.clear();
  for (const zip of code) pyodide.unpackArchive(await zip.arrayBuffer(), "zip", { extractDir: "/package" });
  pyodide.runPython("import sys; sys.path.insert(0, '/package/lib')");
  playground = pyodide.pyimport(module).in_browser(shouldStopAt);
}

onmessage = async ({ data }) => {
  try {
    if (data.start) return postMessage({ answer: await start(data.start) });
    [stop, printed, nextLook] = [data.stop, [], Date.now() + LOOK_EVERY];
    const isOwn = data.code !== null || JSON.parse(data.request).method === "own";
    pyodide.setInterruptBuffer(isOwn ? interruptBuffer : undefined); // our methods are quicker without
    if (data.code !== null) await runEditor(data.code);
    postMessage({ answer: playground.answer(data.request), printed: lastPrinted() });
  } catch (error) {
    if (error.pyodide_fatal_error && playground) return postMessage({ fatal: lastWords(error) });
    postMessage({ failure: String(error.message).trim().split("\n").at(-1) });
  }
};
