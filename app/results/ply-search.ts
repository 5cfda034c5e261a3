import { LOAD_TERMS, newPlyState, TEMPERATURE } from '../failure/criterion.ts';
import type { Constituent, PlyState } from '../failure/criterion.ts';
import { factorAtFailure } from '../failure/search.ts';
import type { SectionContext } from '../laminate/layup.ts';
import { UNLOADED_RESERVE, type RatingChoice } from './field-request.ts';
import { ratingPlans, type NamedRater, type RatingPlan } from './rating-plan.ts';
import { TERM } from './result-set.ts';
import { plyOfStation, type Stack } from './stack.ts';
import { groupBound, groupStations, type StationGroup } from './station-tree.ts';
import { StressedPoint } from './stressed-point.ts';
import { TermBounds } from './term-bounds.ts';

/** Values this close count as equal, and the lower ply is named: round-off must not pick between mirror plies. */
const TIE = 1e-7;

/** A stack is worth grouping once it has served this many points in a row. */
const USES_BEFORE_GROUPING = 8;
/** The same for its TermBounds, which cost as much as about 30 points. */
const USES_BEFORE_BOUNDING = 100;

interface KnownPlan {
  plan: RatingPlan;
  stack?: Stack;
  /** The temperatures of the two faces, where limits vary with them. */
  below: number;
  above: number;
  uses: number;
  groups?: StationGroup[];
  /** Without and with thermal strain. */
  bounds: (TermBounds | undefined)[];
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
      known.bounds[0] = known.bounds[1] = undefined;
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

  /** Offers every station, but skips a point, or groups of like plies, that cannot beat the worst so far. */
  offerAll(): void {
    const { current, point } = this;
    const unbounded = !point.followsTerms || (this.readsInterlaminar && point.givenInterlaminar);
    if (!current || current.uses < USES_BEFORE_GROUPING || unbounded) {
      for (let station = 0; station < point.stack.heights.length; station++) this.offer(station);
      return;
    }
    const groups = (current.groups ??= groupStations(point, current.plan));
    const canSkip = current.uses >= USES_BEFORE_BOUNDING && this.value > 0 && !this.held && !this.byIndex;
    if (canSkip && this.staysBelowFloor(current, groups)) return;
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
    const known = this.known.get(plan) ?? {
      plan,
      stack: undefined,
      below: 0,
      above: 0,
      uses: 0,
      groups: undefined,
      bounds: [undefined, undefined],
    };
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

  /** Whether the whole point stays below the worst so far. */
  private staysBelowFloor(known: KnownPlan, groups: StationGroup[]): boolean {
    const { point } = this;
    const floor = this.value * (1 - 2 * TIE);
    const bounds = (known.bounds[Number(point.heated)] ??= new TermBounds(point, known.plan));
    if (bounds.at(point) < floor) return true;
    let largest = 0;
    for (let i = 0; i < groups.length && largest < floor; i++)
      largest = Math.max(largest, this.boundOf(point, groups[i], floor));
    if (largest < floor) bounds.anchorAt(point, largest);
    return largest < floor;
  }

  private search(group: StationGroup): void {
    if (group.bounded && (this.held ? this.value > 0 : this.value >= 0) && (group.indexIsExposure || !this.byIndex)) {
      const enough = this.value * (group.first < this.station ? 1 - TIE : 1 + TIE);
      if (this.held ? this.holdsUpTo(group, this.held, 1 / enough) : this.boundOf(this.point, group, enough) <= enough)
        return;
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
    return this.boundOf(grown, group, 1) <= 1 && this.boundOf(held, group, 1) <= 1;
  }

  private boundOf(point: StressedPoint, group: StationGroup, limit: number): number {
    this.stationRead = -1;
    return groupBound(point, group, limit, this.state);
  }
}
