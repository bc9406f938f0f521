// Whether a result is still that of a case.

const NO_EFFECT = ["title", "project", "datum", "xdo"];

/**
 * FNV-1a, in 64 bits. A browser offers its own hashes only over HTTPS.
 * @param {unknown} value
 */
function hash(value) {
  let bits = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(JSON.stringify(value))) {
    bits = BigInt.asUintN(64, (bits ^ BigInt(byte)) * 0x100000001b3n);
  }
  return bits.toString(16);
}

/**
 * @param {Case} filled With every number, so that typing one that was derived changes nothing.
 * @returns {Digest}
 */
export function digestOf(filled) {
  const analysed = Object.entries(filled).filter(([name]) => !NO_EFFECT.includes(name));
  return { wall: hash(analysed), cover: hash([filled.title, filled.project]) };
}
