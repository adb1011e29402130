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

let playground = null;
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

async function start(indexURL) {
  const files = new Map();
  const [code] = await Promise.all([
    download("etsp_teach.zip", "application/zip"),
    ...Object.entries(PYODIDE).map(async ([name, [type]]) => files.set(indexURL + name, await download(indexURL + name, type))),
  ]);
  postMessage({ progress: "Starting Python" });
  const fromTheNetwork = self.fetch;
  self.fetch = (address, options) =>
    files.has(String(address)) ? Promise.resolve(new Response(files.get(String(address)))) : fromTheNetwork(address, options);
  const imported = (name) => import(URL.createObjectURL(files.get(indexURL + name)));
  const print = (line) => printed.push(line.slice(0, 500)) > 2 * MOST_PRINTED && printed.splice(0, MOST_PRINTED);

  const { loadPyodide } = await imported("pyodide.mjs");
  const { default: createPyodideModule } = await imported("pyodide.asm.mjs");
  const pyodide = await loadPyodide({ indexURL, createPyodideModule, stdout: print, stderr: print });
  files.clear();
  pyodide.unpackArchive(await code.arrayBuffer(), "zip", { extractDir: "/package" });
  playground = pyodide.runPython(`
import sys
sys.path.insert(0, "/package/lib")
from etsp_teach.playground.own_code import OwnCode
from etsp_teach.playground.requests import Playground
Playground(OwnCode())
`);
}

onmessage = async ({ data }) => {
  try {
    if (data.start) return postMessage({ answer: await start(data.start) });
    if (data.code !== null) playground.own.run_editor(data.code);
    const answer = playground.answer(data.request);
    postMessage({ answer, printed: printed.splice(0).slice(-MOST_PRINTED).join("\n") });
  } catch (error) {
    postMessage({ failure: String(error.message).trim().split("\n").at(-1) });
  }
};
