const STEPS = 24;
const STEP = Math.PI / STEPS;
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

/**
 * Closes in on the peak between the neighbours of sample i, by parabolas through the best three points, or by golden
 * sections where those gain too little (Brent). The variable is the tangent of the angle from the sample, to save sines.
 */
function refine(f: OfDirection, i: number): Peak {
  let low = -SINES[1] / COSINES[1];
  let high = -low;
  let best = 0;
  let second = low;
  let third = high;
  let atBest = samples[i];
  let atSecond = samples[(i + STEPS - 1) % STEPS];
  let atThird = samples[(i + 1) % STEPS];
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
    const scale = 1 / Math.sqrt(1 + t * t);
    const value = f(scale * (COSINES[i] - t * SINES[i]), scale * (SINES[i] + t * COSINES[i]));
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
  return { value: atBest, angle: i * STEP + Math.atan(best) };
}

/** The peak of a function of direction that repeats every half turn. Each sampled peak near the top is refined. */
export function peakOverDirections(f: OfDirection): Peak {
  const best: Peak = { value: -Infinity, angle: 0 };
  for (let i = 0; i < STEPS; i++) {
    samples[i] = f(COSINES[i], SINES[i]);
    if (!(samples[i] > best.value)) continue;
    best.value = samples[i];
    best.angle = i * STEP;
  }
  const nearTop = best.value - 0.05 * Math.abs(best.value);
  for (let i = 0; i < STEPS; i++) {
    if (samples[i] < nearTop) continue;
    if (!(samples[i] > samples[(i + STEPS - 1) % STEPS] && samples[i] >= samples[(i + 1) % STEPS])) continue;
    const { value, angle } = refine(f, i);
    if (!(value > best.value)) continue;
    best.value = value;
    best.angle = angle;
  }
  return best;
}
