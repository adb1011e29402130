// Reads one copy out of the pack that anonymous.py makes, and puts the student's id back in it.

const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&#34;", "'": "&#39;" };

// Each file is its name and its bytes.
async function unpack(pack, { number, id }) {
  const bytes = await inflated(fromBase64(pack));
  let at = bytes.indexOf("\n".charCodeAt(0)) + 1;
  const { lengths, copies } = JSON.parse(decoded(bytes.subarray(0, at)));
  const pieces = lengths.map((length) => bytes.subarray(at, (at += length)));
  pieces[0] = encoded(id);
  pieces[1] = encoded(id.replace(/[&<>"']/g, (sign) => ENTITIES[sign]));
  return copies[number].map(([name, used]) => ({ name, bytes: joined(used.map((n) => pieces[n])) }));
}

async function inflated(bytes) {
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

function joined(pieces) {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}
