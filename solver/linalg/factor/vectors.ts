// The right-hand sides in the workspace: for each DOF, in the order of L's columns, one number in each lane.
import type { Storage } from './storage.ts';

export const LANES = 6;

/** A pass over the factor takes six right-hand sides, or one alone in less time. */
export type Lanes = 1 | typeof LANES;

export function clearedVectors({ workspace, layout }: Storage): Float64Array {
  return new Float64Array(workspace.memory.buffer, layout.vectors, 6 * LANES * layout.vectorTiles).fill(0);
}

/** Six numbers for each column of L. */
export function columnValues({ workspace, fronts }: Storage, address: number): Float64Array {
  return new Float64Array(workspace.memory.buffer, address, 6 * fronts.order.length);
}

/** The right-hand sides of one pass, and where their solutions go. All arrays are shared. */
export interface Sides {
  /** Each array holds `width` vectors, DOF by DOF. A target may be its own source. */
  sources: Float64Array[];
  targets: Float64Array[];
  width: number;
  factor: number;
  /** For each node, a bit for each active DOF. */
  masks: Uint8Array;
}

export const lanesOf = ({ sources, width }: Sides): Lanes => (sources.length * width === 1 ? 1 : LANES);

/** Moves columns from..to between the arrays and the workspace. What is inactive or idle becomes 0. */
export function laneMover({ fronts: { order }, workspace, layout }: Storage, sides: Sides) {
  const { sources, targets, width, factor, masks } = sides;
  const lanes = lanesOf(sides);
  const x = new Float64Array(workspace.memory.buffer, layout.vectors, 6 * lanes * order.length);

  function loadColumn(j: number, source: Float64Array, first: number): void {
    const node = order[j];
    for (let dof = 0, at = 6 * lanes * j + first, i = 6 * width * node; dof < 6; dof++, at += lanes, i += width) {
      if (masks[node] & (1 << dof)) for (let lane = 0; lane < width; lane++) x[at + lane] = factor * source[i + lane];
    }
  }

  function storeColumn(j: number, target: Float64Array, first: number): void {
    const node = order[j];
    for (let dof = 0, at = 6 * lanes * j + first, i = 6 * width * node; dof < 6; dof++, at += lanes, i += width) {
      const active = masks[node] & (1 << dof);
      for (let lane = 0; lane < width; lane++) target[i + lane] = active ? x[at + lane] : 0;
    }
  }

  return {
    load(from: number, to: number): void {
      x.fill(0, 6 * lanes * from, 6 * lanes * to);
      for (let k = 0; k < sources.length; k++) for (let j = from; j < to; j++) loadColumn(j, sources[k], k);
    },
    store(from: number, to: number): void {
      for (let k = 0; k < targets.length; k++) for (let j = from; j < to; j++) storeColumn(j, targets[k], k);
    },
  };
}

/** Zeroes what no front does: the spare tiles, and the solutions at nodes without unknowns. */
export function clearRemainder({ fronts, workspace, layout }: Storage, sides: Sides): void {
  const { targets, width, masks } = sides;
  const tile = 6 * lanesOf(sides);
  new Float64Array(workspace.memory.buffer, layout.vectors, tile * layout.vectorTiles).fill(
    0,
    tile * fronts.order.length,
  );
  for (let node = masks.indexOf(0); node >= 0; node = masks.indexOf(0, node + 1)) {
    for (const target of targets) target.fill(0, 6 * width * node, 6 * width * (node + 1));
  }
}
