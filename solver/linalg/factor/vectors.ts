// The right-hand sides in the workspace: for each DOF, in the order of L's columns, one number in each lane.
import type { Storage } from './storage.ts';

export const LANES = 6;

/** A pass over the factor takes six right-hand sides, or one alone in less time. */
export type Lanes = 1 | typeof LANES;

export function clearedVectors({ workspace, layout }: Storage, lanes: Lanes = LANES): Float64Array {
  return new Float64Array(workspace.memory.buffer, layout.vectors, 6 * lanes * layout.vectorTiles).fill(0);
}

/** Six numbers for each column of L. */
export function columnValues({ workspace, fronts }: Storage, address: number): Float64Array {
  return new Float64Array(workspace.memory.buffer, address, 6 * fronts.order.length);
}

/** Copies `factor` times the active entries of `source`, which holds `width` vectors DOF by DOF, to the lanes of x. */
export function loadLanes(
  { fronts: { order } }: Storage,
  active: Uint8Array,
  x: Float64Array,
  lanes: Lanes,
  source: Float64Array,
  width: number,
  factor: number,
): void {
  for (let j = 0, at = 0; j < order.length; j++) {
    for (let i = 6 * order[j], end = i + 6; i < end; i++, at += lanes) {
      if (active[i]) for (let lane = 0; lane < width; lane++) x[at + lane] = factor * source[width * i + lane];
    }
  }
}

/** The reverse of loadLanes. Inactive entries become 0. */
export function storeLanes(
  { fronts: { order } }: Storage,
  active: Uint8Array,
  x: Float64Array,
  lanes: Lanes,
  target: Float64Array,
  width: number,
): void {
  for (let i = 0; i < active.length; i++) {
    if (!active[i]) for (let lane = 0; lane < width; lane++) target[width * i + lane] = 0;
  }
  for (let j = 0, at = 0; j < order.length; j++) {
    for (let i = 6 * order[j], end = i + 6; i < end; i++, at += lanes) {
      if (active[i]) for (let lane = 0; lane < width; lane++) target[width * i + lane] = x[at + lane];
    }
  }
}
