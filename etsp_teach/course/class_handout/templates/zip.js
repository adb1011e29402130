// A zip of a few small files, which are stored without compression.

const [ZIP_VERSION, UTF8_NAMES, FIRST_OF_JANUARY_1980] = [20, 0x800, 0x21];
const two = (value) => [value & 255, (value >>> 8) & 255];
const four = (value) => [...two(value), ...two(value >>> 16)];

function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

function zipped(files) {
  const [entries, directory] = [[], []];
  let offset = 0;
  for (const { name, bytes } of files) {
    const path = encoded(name);
    const facts = [
      ...[ZIP_VERSION, UTF8_NAMES, 0, 0, FIRST_OF_JANUARY_1980].flatMap(two), // no method, no time
      ...[crc32(bytes), bytes.length, bytes.length].flatMap(four),
      ...[path.length, 0].flatMap(two),
    ];
    const header = [...four(0x04034b50), ...facts, ...path];
    const unused = Array(10).fill(0); // a comment, a disk and attributes
    entries.push(header, bytes);
    directory.push(...four(0x02014b50), ...two(ZIP_VERSION), ...facts, ...unused);
    directory.push(...four(offset), ...path);
    offset += header.length + bytes.length;
  }
  const counts = [0, 0, files.length, files.length].flatMap(two);
  const end = [...four(0x06054b50), ...counts, ...four(directory.length), ...four(offset), 0, 0];
  return joined([...entries, directory, end]);
}
