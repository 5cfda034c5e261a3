const [MINUS, POINT, ZERO, NINE] = ['-', '.', '0', '9'].map((sign) => sign.charCodeAt(0));

/** So many digits make an exact integer, and one division by an exact power of ten rounds it correctly (Clinger). */
const MOST_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: MOST_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** JavaScript's 0x, 0o and 0b are no numbers here. */
const OTHER_BASE = /^0[xob]/i;
const anyNumber = (text: string) => (text.charCodeAt(0) <= NINE && !OTHER_BASE.test(text) ? Number(text) : NaN);

/** The value of a field that is just a number, as most are; otherwise NaN or infinite. */
export function plainNumber(text: string): number {
  const start = text.length > 0 && text.charCodeAt(0) === MINUS ? 1 : 0;
  let whole = 0;
  let point = -1;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= NINE) whole = 10 * whole + (code - ZERO);
    else if (code === POINT && point < 0) point = at;
    else return anyNumber(text);
  }
  const digits = text.length - start - (point < 0 ? 0 : 1);
  if (digits === 0 || digits > MOST_DIGITS) return anyNumber(text);
  const size = point < 0 ? whole : whole / POWERS_OF_TEN[text.length - 1 - point];
  return start ? -size : size;
}
