// Reads the table that lookup.py makes. The two must agree on `plain` and on the hashes.

const [HASH_BYTES, NAME_BYTES] = [32, 12];
const encoded = (text) => new TextEncoder().encode(text);
const decoded = (bytes) => new TextDecoder().decode(bytes);

function fromBase64(text) {
  const letters = atob(text);
  return new Uint8Array(letters.length).map((_, at) => letters.charCodeAt(at));
}

function plain(identifier) {
  const seen = identifier.normalize("NFKC").replace(/[\p{Z}\p{Cc}\p{Cf}]/gu, "");
  return seen.replace(/^[#'"<>.,;]+|[#'"<>.,;]+$/g, "").toUpperCase();
}

// The number of a student's copy and their id, or null if the table does not have them.
function lookUp({ salt, table }, typed) {
  const hash = (number) => sha256(encoded(`${salt}:${number}:${plain(typed)}`));
  const name = hash(0).map((byte) => byte.toString(16).padStart(2, "0"));
  const entry = table[name.slice(0, NAME_BYTES).join("")];
  if (!entry) return null;
  const bytes = fromBase64(entry);
  const pad = Array.from({ length: bytes.length / HASH_BYTES }, (_, at) => hash(at + 1)).flat();
  const [number, id] = JSON.parse(decoded(bytes.map((byte, at) => byte ^ pad[at])));
  return { number, id };
}
