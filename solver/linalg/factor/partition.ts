import { boundaryCount, frontFlops, pivotCount, type Fronts } from './fronts.ts';

/** Fronts first to last: whole subtrees, or one front above them. */
export interface Branch {
  first: number;
  last: number;
  flops: number;
}

/**
 * How the tree is shared out. It does not depend on the number of threads, so neither does the order of any sum,
 * and the answers are the same to the last bit.
 */
export interface Partition {
  /** Each is factored by one thread. The largest come first. */
  subtrees: Branch[];
  /** The fronts above them, factored by all threads together. A level needs only the levels before it. */
  levels: Branch[][];
  flops: number;
}

/** A subtree has at most this share of the work, unless it is too small to be worth splitting. */
const SUBTREE_SHARE = 1 / 40;
const SMALL_FLOPS = 2e7;

export function partitionFronts(fronts: Fronts): Partition {
  const { count, parent } = fronts;
  const work = new Float64Array(count);
  const first = new Int32Array(count).map((_, f) => f);
  let flops = 0;
  for (let f = 0; f < count; f++) {
    const own = frontFlops(fronts, f);
    flops += own;
    work[f] += own;
    if (parent[f] < 0) continue;
    work[parent[f]] += work[f];
    first[parent[f]] = Math.min(first[parent[f]], first[f]);
  }

  const limit = Math.max(SUBTREE_SHARE * flops, SMALL_FLOPS);
  const subtrees: Branch[] = [];
  const levels: Branch[][] = [];
  const level = new Int32Array(count);
  for (let f = 0; f < count; f++) {
    if (work[f] > limit) {
      (levels[level[f]] ??= []).push({ first: f, last: f, flops: frontFlops(fronts, f) });
      if (parent[f] >= 0) level[parent[f]] = Math.max(level[parent[f]], level[f] + 1);
    } else if (parent[f] < 0 || work[parent[f]] > limit) {
      subtrees.push({ first: first[f], last: f, flops: work[f] });
    }
  }
  return { subtrees: subtrees.sort((a, b) => b.flops - a.flops), levels, flops };
}

/**
 * The fronts above the subtrees, in groups that are factored side by side. Taking the earliest that are ready keeps
 * few updates alive. The grouping changes no sum.
 */
export function batchesOf({ parent }: Fronts, { levels }: Partition, threads: number): Branch[][] {
  let waiting = levels.flat().sort((a, b) => a.last - b.last);
  const batches: Branch[][] = [];
  while (waiting.length > 0) {
    const blocked = new Set(waiting.map(({ last }) => parent[last]));
    const batch = waiting.filter(({ last }) => !blocked.has(last)).slice(0, threads);
    waiting = waiting.filter((front) => !batch.includes(front));
    batches.push(batch);
  }
  return batches;
}

export const branchesOf = ({ subtrees, levels }: Partition): Branch[] => [...subtrees, ...levels.flat()];

/** Index lists for the kernels, each with an entry for every entry of Fronts.boundary. */
export interface RowMaps {
  /** The row in the parent front. */
  inParent: Int32Array;
  /**
   * The tile of the vectors that forward substitution subtracts from. Within the branch that is the column itself.
   * Beyond it, it is a spare tile of the branch, so that branches can run at the same time.
   */
  forward: Int32Array;
  /** For a branch's last front only: the tile of the parent's branch that takes over each spare tile. */
  handOver: Int32Array;
}

export function spareTileCount(fronts: Fronts, partition: Partition): number {
  return branchesOf(partition).reduce((sum, { last }) => sum + boundaryCount(fronts, last), 0);
}

export function fillRowMaps(fronts: Fronts, partition: Partition, { inParent, forward, handOver }: RowMaps): void {
  const { boundary, boundaryStart, pivotStart, firstChild, nextSibling } = fronts;
  const rowOf = new Int32Array(fronts.order.length);
  const tileOf = new Int32Array(fronts.order.length);

  function mapFront(f: number, firstOfBranch: number): void {
    let row = 0;
    for (const pivots = pivotCount(fronts, f); row < pivots; row++) rowOf[pivotStart[f] + row] = row;
    for (let k = boundaryStart[f]; k < boundaryStart[f + 1]; k++) {
      rowOf[boundary[k]] = row++;
      forward[k] = tileOf[boundary[k]];
    }
    for (let child = firstChild[f]; child >= 0; child = nextSibling[child]) {
      for (let k = boundaryStart[child]; k < boundaryStart[child + 1]; k++) {
        inParent[k] = rowOf[boundary[k]];
        if (child < firstOfBranch) handOver[k] = tileOf[boundary[k]];
      }
    }
  }

  let spare = fronts.order.length;
  for (const { first, last } of branchesOf(partition)) {
    for (let j = pivotStart[first]; j < pivotStart[last + 1]; j++) tileOf[j] = j;
    for (let k = boundaryStart[last]; k < boundaryStart[last + 1]; k++) tileOf[boundary[k]] = spare++;
    for (let f = first; f <= last; f++) mapFront(f, first);
  }
}
