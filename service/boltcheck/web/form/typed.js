// What is sent for the text in a number's field. Whatever has two readings is left to the API.

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
// "45.000" is 45 to one reader and 45000 to another; so is "45,000".
const TWO_READINGS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const NO_UNIT = /^[-+−\p{N}.,'’/⁄\s]+(e[+-]?\d+)?$/iu;

export const carriesUnit = (text) => /\p{N}/u.test(text) && !NO_UNIT.test(text.trim());

const finite = (text) => PLAIN.test(text) && Number.isFinite(Number(text));

export function readTyped(typed, unit) {
  const text = typed.trim();
  if (!text) return undefined;
  if (unit) {
    if (finite(text) && !TWO_READINGS.test(text)) return Number(text);
    return NO_UNIT.test(text) ? `${text} ${unit}` : text;
  }
  // The API takes no text for a pure number, so a decimal comma with one reading is read here.
  const pointed = TWO_READINGS.test(text) ? text : text.replace(",", ".");
  return finite(pointed) ? Number(pointed) : text;
}
