import { EXZ, EYZ, ILXZ, ILYZ, LOAD_TERMS, newPlyState, SXZ, SYZ, TEMPERATURE } from '../failure/criterion.ts';
import type { Constituent, PlyState } from '../failure/criterion.ts';
import { factorAtFailure } from '../failure/search.ts';
import type { SectionContext } from '../laminate/layup.ts';
import { UNLOADED_RESERVE, type RatingChoice } from './field-request.ts';
import { ratingPlans, type NamedRater, type RatingPlan } from './rating-plan.ts';
import { TERM } from './result-set.ts';
import { plyOfStation, type Stack } from './stack.ts';
import { groupStations, type StationGroup } from './station-tree.ts';
import { StressedPoint } from './stressed-point.ts';

/** Values this close count as equal, and the lower ply is named: round-off must not pick between mirror plies. */
const TIE = 1e-7;

/** A stack is worth grouping once it has served this many points in a row. */
const USES_BEFORE_GROUPING = 8;

interface KnownPlan {
  plan: RatingPlan;
  stack?: Stack;
  /** The temperatures of the two faces, where limits vary with them. */
  below: number;
  above: number;
  uses: number;
  groups?: StationGroup[];
}

/**
 * Finds the worst station and criterion at a point: `start`, then offer stations. The value is the exposure (one over
 * the factor on the load that brings failure), or with `byIndex` the criteria's raw index.
 */
export class PlySearch {
  value = -Infinity;
  station = -1;
  rater: NamedRater | null = null;
  /** Set when a formula had no value; the caller clears it. */
  lackedValue = false;
  readonly planOf: ReturnType<typeof ratingPlans>;

  private readonly byIndex: boolean;
  private readonly known = new Map<RatingPlan, KnownPlan>();
  private current?: KnownPlan;
  private point!: StressedPoint;
  private held: StressedPoint | null = null;
  private grownPoint?: StressedPoint;
  private readsInterlaminar = false;
  private lastWorstGroup = 0;
  /** The station whose state `state` holds, or -1. */
  private stationRead = -1;
  private readonly state = newPlyState();
  private readonly heldState = newPlyState();
  private readonly trial = newPlyState();

  constructor(context: SectionContext, choice: RatingChoice, byIndex = false) {
    this.planOf = ratingPlans(context, choice);
    this.byIndex = byIndex;
  }

  /** `held` is the part of the point's state that stays while the load grows. Nothing up to `floor` is reported. */
  start(point: StressedPoint, held: StressedPoint | null = null, floor = -Infinity): RatingPlan {
    const { stack } = point;
    const known = this.current?.stack === stack ? this.current : this.knownFor(this.planOf(stack.section));
    const below = known.plan.varies ? point.terms[TERM.bottomTemperature] : 0;
    const above = known.plan.varies ? point.terms[TERM.topTemperature] : 0;
    if (known.stack !== stack || known.below !== below || known.above !== above) {
      known.stack = stack;
      known.below = below;
      known.above = above;
      known.uses = 0;
      known.groups = undefined;
    }
    known.uses++;
    this.current = known;
    this.readsInterlaminar = this.current.plan.readsInterlaminar;
    this.point = point;
    if (this.held && !held) this.heldState.fill(0);
    this.held = this.byIndex ? null : held;
    this.value = floor;
    this.station = this.stationRead = -1;
    this.rater = null;
    return this.current.plan;
  }

  /** Earlier points steer the order of the search, and so may settle a tie. This makes what follows independent of them. */
  forget(): void {
    for (const known of this.known.values()) known.uses = 0;
    this.lastWorstGroup = 0;
  }

  offer(station: number): void {
    const raters = this.current?.plan.plies[plyOfStation(station)];
    if (!raters) return;
    const { point } = this;
    this.rate(station, raters.varies ? raters.at(point.temperature(point.stack.heights[station])) : raters.raters);
  }

  /** Offers every station, but skips groups of like plies that cannot beat the worst so far. */
  offerAll(): void {
    const { current, point } = this;
    const unboundedShear = this.readsInterlaminar && point.givenInterlaminar;
    if (!current || current.uses < USES_BEFORE_GROUPING || unboundedShear) {
      for (let station = 0; station < point.stack.heights.length; station++) this.offer(station);
      return;
    }
    const groups = (current.groups ??= groupStations(point, current.plan));
    // Neighbouring points mostly share their worst group; taking it first lets the others be skipped.
    for (let i = 0, from = this.lastWorstGroup; i < groups.length; i++) {
      const before = this.value;
      this.search(groups[(from + i) % groups.length]);
      if (this.value > before) this.lastWorstGroup = (from + i) % groups.length;
    }
  }

  /** The worst station's mode, as an index into FAILURE_MODES. */
  mode(): number {
    if (!this.rater) return 0;
    this.read(this.station);
    const atFailure = this.held ? this.grown(this.value < UNLOADED_RESERVE ? 1 / (this.value || 1) : 0) : this.state;
    return this.rater.firstMode + this.rater.mode(atFailure);
  }

  /** The worst criterion's raw index at the worst station, under the load as it is. */
  index(constituent?: Constituent): number {
    this.read(this.station);
    return (constituent ? this.rater?.parts?.[constituent] : this.rater?.index)?.(this.state) ?? NaN;
  }

  private knownFor(plan: RatingPlan): KnownPlan {
    const known = this.known.get(plan) ?? { plan, stack: undefined, below: 0, above: 0, uses: 0, groups: undefined };
    this.known.set(plan, known);
    return known;
  }

  private read(station: number): void {
    if (station === this.stationRead) return;
    this.stationRead = station;
    this.point.state(station, this.state);
    this.held?.state(station, this.heldState);
    if (!this.readsInterlaminar) return;
    this.point.interlaminar(station, this.state);
    this.held?.interlaminar(station, this.heldState);
  }

  private rate(station: number, raters: NamedRater[]): void {
    const { state } = this;
    this.read(station);
    for (let i = 0; i < raters.length; i++) {
      const rater = raters[i];
      let value: number;
      if (this.byIndex) value = rater.index(state);
      else if (this.held || !rater.bound) value = this.exposureBySearch(rater);
      else if (rater.bound !== rater.exposure && rater.bound(state) < this.value * (1 - TIE)) continue;
      else value = rater.exposure(state);

      const margin = this.value > -Infinity ? TIE * Math.abs(this.value) : 0;
      if (value > this.value + margin || (value >= this.value - margin && station < this.station)) {
        this.station = station;
        this.rater = rater;
      }
      if (value > this.value) this.value = value;
      else if (Number.isNaN(value)) this.lackedValue = true;
    }
  }

  /** The state when the part that is not held has grown by `factor`. */
  private grown(factor: number): PlyState {
    const { state, heldState, trial } = this;
    for (let i = 0; i < LOAD_TERMS; i++) trial[i] = heldState[i] + factor * (state[i] - heldState[i]);
    trial[TEMPERATURE] = state[TEMPERATURE];
    return trial;
  }

  /** -Infinity when the station still holds under the load that breaks the worst one so far. */
  private exposureBySearch(rater: NamedRater): number {
    const measure = rater.bound ?? rater.index;
    const holds = this.value > 0 && measure(this.grown((1 + 2 * TIE) / this.value)) < 1;
    if (holds && (!this.held || measure(this.grown(0)) < 1)) return -Infinity;
    // The exposure is nearer to linear in the load than the index, so the search closes in faster on it.
    const failure = rater.bound ? rater.exposure : rater.index;
    return Math.min(UNLOADED_RESERVE, 1 / factorAtFailure((factor) => failure(this.grown(factor))));
  }

  private search(group: StationGroup): void {
    if (group.bounded && (this.held ? this.value > 0 : this.value >= 0) && (group.indexIsExposure || !this.byIndex)) {
      const enough = this.value * (group.first < this.station ? 1 - TIE : 1 + TIE);
      if (this.held ? this.holdsUpTo(group, this.held, 1 / enough) : this.staysBelow(this.point, group, enough)) return;
    }
    for (let i = 0; i < group.own.length; i++) this.rate(group.own[i], group.raters);
    for (let i = 0; i < group.inner.length; i++) this.search(group.inner[i]);
  }

  /** By convexity a group holds at every load factor between two at which it holds. */
  private holdsUpTo(group: StationGroup, held: StressedPoint, factor: number): boolean {
    const { point } = this;
    const grown = (this.grownPoint ??= new StressedPoint(point.stack));
    grown.stack = point.stack;
    grown.heated = point.heated;
    for (let i = 0; i < grown.terms.length; i++) {
      grown.terms[i] =
        i < TERM.bottomTemperature ? held.terms[i] + factor * (point.terms[i] - held.terms[i]) : point.terms[i];
    }
    return this.staysBelow(grown, group, 1) && this.staysBelow(held, group, 1);
  }

  private staysBelow(point: StressedPoint, { lamina, raters, low, high, peaks }: StationGroup, limit: number): boolean {
    const { state } = this;
    const { terms } = point;
    this.stationRead = -1;
    const xz = Math.abs(terms[TERM.shear]);
    const yz = Math.abs(terms[TERM.shear + 1]);
    state[SXZ] = peaks[0] * xz + peaks[4] * yz;
    state[SYZ] = peaks[1] * xz + peaks[5] * yz;
    state[ILXZ] = peaks[2] * xz + peaks[6] * yz;
    state[ILYZ] = peaks[3] * xz + peaks[7] * yz;
    state[EXZ] = state[SXZ] / lamina.gxz;
    state[EYZ] = state[SYZ] / lamina.gyz;
    const curved = terms[TERM.quadratic] !== 0 || terms[TERM.quadratic + 1] !== 0 || terms[TERM.quadratic + 2] !== 0;
    for (let vertex = 0; vertex < (curved ? 3 : 2); vertex++) {
      const from = vertex === 1 ? high : low;
      const to = vertex === 0 ? low : high;
      point.inPlane(lamina, (from + to) / 2, from * to, state);
      for (let i = 0; i < raters.length; i++) if (!((raters[i].bound?.(state) ?? Infinity) <= limit)) return false;
    }
    return true;
  }
}
