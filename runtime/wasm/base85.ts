/** Four bytes in five characters, from `(` on. The backslash is skipped, so that a string needs no escapes. */
const FIRST = 40;
const SKIPPED = 92;

/** Zeros fill the last four. */
export function toBase85(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) {
    const word = bytes.subarray(at, at + 4).reduce((sum, byte, place) => sum + byte * 256 ** place, 0);
    for (let place = 4; place >= 0; place--) {
      const code = FIRST + (Math.floor(word / 85 ** place) % 85);
      text += String.fromCharCode(code < SKIPPED ? code : code + 1);
    }
  }
  return text;
}

export function fromBase85(text: string): Uint8Array {
  const words = new Uint32Array(text.length / 5);
  for (let at = 0; at < text.length; at++) {
    const [code, word] = [text.charCodeAt(at), Math.floor(at / 5)];
    words[word] = 85 * words[word] + code - FIRST - Number(code > SKIPPED);
  }
  return new Uint8Array(words.buffer);
}
