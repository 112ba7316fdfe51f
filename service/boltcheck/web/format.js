// Numbers and names for reading. Rounding never makes a failing value look like a passing one.

const THIN_SPACE = "\u202f";

/** `digits` significant figures, but all of the whole part. `round` may be Math.floor or ceil. */
export function figure(value, digits = 4, round = Math.round) {
  if (value === 0) return "0";
  const magnitude = Math.floor(Math.log10(Math.abs(value)));
  const tiny = magnitude < -4;
  const decimals = Math.max(0, digits - 1 - magnitude);
  const scale = 10 ** decimals;
  const rounded = round(Number((value * scale).toPrecision(15))) / scale;
  if (tiny || magnitude > 11) return rounded.toExponential(digits - 1).replace(/^-/, "−");
  const [whole, fraction = ""] = Math.abs(rounded).toFixed(decimals).split(".");
  const grouped = whole.length > 4 ? whole.replace(/\B(?=(\d{3})+$)/g, THIN_SPACE) : whole;
  const kept = fraction.replace(/0+$/, "");
  return `${rounded < 0 ? "−" : ""}${grouped}${kept && "."}${kept}`;
}

export const quantity = (value, unit, ...how) =>
  figure(value, ...how) + (unit ? `\u00a0${unit}` : "");

/** Two decimals, or as many more as keep the factor on its own side of the required one. */
export function factorText(factor, required) {
  if (factor == null) return "–";
  if (factor >= 1000) return "> 999";
  if (required == null)
    return (Math.floor(Number((factor * 100).toPrecision(15))) / 100).toFixed(2);
  let decimals = 2;
  while (decimals < 16 && Number(factor.toFixed(decimals)) >= required !== factor >= required)
    decimals++;
  return factor.toFixed(decimals);
}

export function requiredText(required) {
  const exact = Number(required.toPrecision(10));
  return Number(required.toFixed(2)) === exact ? required.toFixed(2) : String(exact);
}

/** The fewest figures at which capacity over demand, as printed, gives the true verdict. */
export function digitsToTell({ capacity, demand, required, status }) {
  const holds = (digits) => capacity.toPrecision(digits) / demand.toPrecision(digits) >= required;
  let digits = 4;
  while (status === "fail" && digits < 14 && demand > 0 && holds(digits)) digits++;
  return digits;
}

/** A permitted range, rounded inwards so that both printed ends lie within it. */
export function rangeText(lowest, highest) {
  const ends = (digits) => [figure(lowest, digits, Math.ceil), figure(highest, digits, Math.floor)];
  const inOrder = (pair) =>
    pair.map((end) => Number(end.replaceAll(THIN_SPACE, ""))).reduce((a, b) => a <= b);
  let digits = 3;
  while (digits < 14 && !inOrder(ends(digits))) digits++;
  return ends(digits).join(" to ");
}

export const spaced = (name) => String(name).replaceAll("_", " ");

export const words = (name) => spaced(name).replace(/^./, (first) => first.toUpperCase());

/** `["layers", "0", "thickness"]` as "Layers 1 › thickness". */
export function pathText(path) {
  const steps = path.map((step) => (/^\d+$/.test(step) ? ` ${Number(step) + 1}` : ` › ${step}`));
  return words(steps.join("").replace(/^ › /, ""));
}

/** In the reader's time zone, in an order that no country misreads. */
export function timeText(iso) {
  const moment = new Date(iso);
  const local = new Date(moment - moment.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace("T", " ");
}

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
