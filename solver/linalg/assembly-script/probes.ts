// The random right-hand sides of ../factor/free-motion.ts: a line of six for each DOF.
import { LINE } from './tile';

/** Evenly spread, of mean 0 and variance 1, by the finaliser of SplitMix64 (Steele, Lea and Flood). */
function randomAt(index: u64): f64 {
  let bits = (index + 1) * 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return f64(i32(bits >> 32)) * (sqrt(3.0) / 2147483648);
}

/** Adds the probes of DOFs from..to to x. They depend on the DOF and its scale alone, not on who adds them when. */
export function addProbes(x: usize, scales: usize, from: usize, to: usize): void {
  for (let i = from; i < to; i++) {
    const size = sqrt(load<f64>(scales + 8 * i) / 6);
    for (let lane: usize = 0, at = x + LINE * i; lane < 6; lane++, at += 8) {
      store<f64>(at, load<f64>(at) + size * inline.always(randomAt(6 * i + lane)));
    }
  }
}

/** The first DOF whose pivot is no more than `share` of its line's squares; `count` if there is none. */
export function firstSmallPivot(x: usize, pivots: usize, share: f64, count: usize): usize {
  for (let i: usize = 0; i < count; i++) {
    let sum = 0.0;
    for (let at = x + LINE * i; at < x + LINE * (i + 1); at += 8) sum += load<f64>(at) * load<f64>(at);
    if (!(abs(load<f64>(pivots + 8 * i)) > share * sum)) return i;
  }
  return count;
}
