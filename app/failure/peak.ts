const STEPS = 24;
const STEP = Math.PI / STEPS;
const TAN_STEP = Math.tan(STEP);
const COSINES = Float64Array.from({ length: STEPS }, (_, i) => Math.cos(i * STEP));
const SINES = Float64Array.from({ length: STEPS }, (_, i) => Math.sin(i * STEP));
/** The smaller part of the golden section. */
const GOLDEN = (3 - Math.sqrt(5)) / 2;
/** Radians. A smooth peak's value is right to about the square of it. */
const TOLERANCE = 2e-5;
const samples = new Float64Array(STEPS);

type OfDirection = (cos: number, sin: number) => number;

export interface Peak {
  value: number;
  angle: number;
}

/** The value at the direction (c, n) turned by the angle whose tangent is t. */
function turnedBy(f: OfDirection, c: number, n: number, t: number): number {
  const scale = 1 / Math.sqrt(1 + t * t);
  return f(scale * (c - t * n), scale * (n + t * c));
}

/**
 * Raises `peak` to the highest value within a step of the direction (c, n), given the values there and a step to either
 * side. It closes in by parabolas through the best three points, or by golden sections where those gain too little
 * (Brent). The variable is the tangent of the angle from that direction, to save sines.
 */
function refine(f: OfDirection, c: number, n: number, before: number, at: number, after: number, peak: Peak): void {
  let low = -TAN_STEP;
  let high = TAN_STEP;
  let best = 0;
  let second = low;
  let third = high;
  let atBest = at;
  let atSecond = before;
  let atThird = after;
  let lastStep = high - low;
  let stepBefore = lastStep;
  while (best - low > 2 * TOLERANCE || high - best > 2 * TOLERANCE) {
    const p = (best - second) * (atBest - atThird);
    const q = (best - third) * (atBest - atSecond);
    const room = best - low > high - best ? low - best : high - best;
    let step = ((best - third) * q - (best - second) * p) / (2 * (p - q));
    const fits = Math.abs(step) < Math.abs(stepBefore) / 2 && best + step > low && best + step < high;
    stepBefore = fits ? lastStep : room;
    if (!fits) step = GOLDEN * room;
    if (Math.abs(step) < TOLERANCE) step = Math.sign(room) * TOLERANCE;
    lastStep = step;

    const t = best + step;
    const value = turnedBy(f, c, n, t);
    if (value > atBest) {
      if (step > 0) low = best;
      else high = best;
      third = second;
      atThird = atSecond;
      second = best;
      atSecond = atBest;
      best = t;
      atBest = value;
      continue;
    }
    if (step > 0) high = t;
    else low = t;
    if (value >= atSecond) {
      third = second;
      atThird = atSecond;
      second = t;
      atSecond = value;
    } else if (value >= atThird) {
      third = t;
      atThird = value;
    }
  }
  if (!(atBest > peak.value)) return;
  peak.value = atBest;
  peak.angle = Math.atan2(n + best * c, c - best * n);
}

const isNearTop = (value: number, { value: top }: Peak) => value >= top - 0.05 * Math.abs(top);

/** The peak of a smooth function of direction that repeats every half turn. Each sampled peak near the top is refined. */
export function peakOverDirections(f: OfDirection): Peak {
  const peak: Peak = { value: -Infinity, angle: 0 };
  for (let i = 0; i < STEPS; i++) {
    samples[i] = f(COSINES[i], SINES[i]);
    if (!(samples[i] > peak.value)) continue;
    peak.value = samples[i];
    peak.angle = i * STEP;
  }
  for (let i = 0; i < STEPS; i++) {
    if (!isNearTop(samples[i], peak)) continue;
    const before = samples[(i + STEPS - 1) % STEPS];
    const after = samples[(i + 1) % STEPS];
    if (samples[i] > before && samples[i] >= after) refine(f, COSINES[i], SINES[i], before, samples[i], after, peak);
  }
  return peak;
}

/** A kink at the direction (c, n) may part two peaks that the samples take for one. Raises `peak` to the higher. */
export function searchBesideKink(f: OfDirection, c: number, n: number, peak: Peak): void {
  const atKink = f(c, n);
  if (!isNearTop(atKink, peak)) return;
  for (let side = -1; side <= 1; side += 2) {
    if (!(turnedBy(f, c, n, side * TOLERANCE) > atKink)) continue;
    const [cos, sin] = [COSINES[1] * c - side * SINES[1] * n, COSINES[1] * n + side * SINES[1] * c];
    refine(f, cos, sin, turnedBy(f, cos, sin, -TAN_STEP), f(cos, sin), turnedBy(f, cos, sin, TAN_STEP), peak);
  }
}
