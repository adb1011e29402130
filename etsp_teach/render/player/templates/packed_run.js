// The offline page's run, whose steps are packed into chunks.
const packedRun = JSON.parse($("run").textContent);
const CHUNKS_KEPT = 8;
const MARKUP = ["drawing", "legend", "code", "structure", "masked"];
const chunks = new Map(); // index -> a promise of the chunk, which has .ready once it is kept
let lookAhead = null;

function unpack(index) {
  if (!chunks.has(index)) {
    const bytes = Uint8Array.from(atob(packedRun.chunks[index].data), (c) => c.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    const promise = new Response(stream).json().then((chunk) => (promise.ready = chunk));
    chunks.set(index, promise);
  }
  const promise = chunks.get(index);
  chunks.delete(index); // to the back, so that the least recently used is first
  chunks.set(index, promise);
  if (chunks.size > CHUNKS_KEPT) chunks.delete(chunks.keys().next().value);
  return promise;
}

function packedContent(wanted) {
  const index = packedRun.chunks.findIndex((chunk) => wanted <= chunk.last);
  const chunk = unpack(index);
  if (!chunk.ready) return chunk;
  // Unpack the neighbours ahead of need, but not before this step has been painted.
  clearTimeout(lookAhead);
  lookAhead = setTimeout(() => [index - 1, index + 1].filter((near) => packedRun.chunks[near]).forEach(unpack), 80);
  const withMarkup = (part) => {
    const whole = { ...part };
    for (const key of MARKUP) whole[key] &&= part[key].map((number) => chunk.ready.fragments[number]);
    return whole;
  };
  const frame = withMarkup(chunk.ready.frames[wanted]);
  frame.question &&= withMarkup(frame.question);
  return frame;
}

function putStepInAddress(number) {
  try {
    history.replaceState(null, "", `#step=${number}`);
  } catch {
    // A notebook's frame has no address of its own.
  }
}

const linkedStep = () => Number(/\bstep=(\d+)/.exec(location.hash)?.[1]);

window.onhashchange = () => linkedStep() && goToNumber(linkedStep());
if (window.DecompressionStream) openRun(packedRun, packedContent, linkedStep(), putStepInAddress);
else $("caption").textContent = "This page needs a browser from 2023 or later.";
