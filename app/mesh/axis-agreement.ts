import { findSystem, frameAt } from '../model/coordinate-system.ts';
import { isShell, type Mesh } from '../model/mesh.ts';
import type { Selection } from '../model/sets.ts';
import { edgeNodes } from '../model/targets.ts';
import { DEGREE, dot, intoFrame, subtract, vectorAt, type Frame, type Vec3 } from '../vector.ts';
import { edgeAdjacency } from './edges.ts';
import { ElementAxes, type AxesModel } from './element-axes.ts';
import { CENTRE_POINT, interpolate } from './shape-functions.ts';

/** In degrees. Axes that follow a curved edge or a coarse cylindrical mesh turn by less from one element to the next. */
export const AXIS_JUMP = 30;

/** Two frames whose x and z axes both agree so well cannot jump. */
const NEARLY_PARALLEL = Math.cos(5 * DEGREE);

/** The angle of an element's x axis to a line along its edge, which folding the shell there does not change. */
function angleToEdge(mesh: Mesh, [x, y]: Frame, start: number, end: number): number {
  const along = subtract(vectorAt(mesh.coordinates, end), vectorAt(mesh.coordinates, start));
  return Math.atan2(dot(along, y), dot(along, x));
}

/** An element's 0° direction in the components of its own coordinate system, if it has one. */
function directionInSystem(model: AxesModel, axes: ElementAxes, element: number): Vec3 | undefined {
  const id = model.mesh.axes[element];
  const system = id === 0 ? undefined : findSystem(model.coordinateSystems, id);
  if (!system) return undefined;
  const [x] = axes.select(element).frameAt();
  return intoFrame(frameAt(system, interpolate(CENTRE_POINT[axes.shape].values, axes.coordinates)), x);
}

/** Round a pole the directions of one system fan out faster than any mesh can follow, which is no fault. */
function followOneSystem(model: AxesModel, axes: ElementAxes, first: number, second: number): boolean {
  if (model.mesh.axes[first] !== model.mesh.axes[second]) return false;
  const [a, b] = [first, second].map((element) => directionInSystem(model, axes, element));
  return !!a && !!b && Math.abs(dot(a, b)) > Math.cos(AXIS_JUMP * DEGREE);
}

/** The edges across which the 0° direction jumps. Edges where more than two shells meet are not judged. */
export function axisJumps(model: AxesModel): Selection {
  const { mesh } = model;
  const axes = new ElementAxes(model);
  const frames = Array.from(mesh.elementIds, (_, element) =>
    isShell(mesh, element) ? axes.select(element).frameAt() : null,
  );
  const next = edgeAdjacency(mesh);
  const jumps: number[] = [];
  next.forEach((other, half) => {
    const [own, neighbour] = [frames[half >> 2], frames[other >> 2]];
    if (other <= half || next[other] !== half || !own || !neighbour) return;
    if (dot(own[0], neighbour[0]) > NEARLY_PARALLEL && dot(own[2], neighbour[2]) > NEARLY_PARALLEL) return;
    const [start, end] = edgeNodes(mesh, half >> 2, half & 3);
    const opposed = edgeNodes(mesh, other >> 2, other & 3)[0] === start;
    const turn = angleToEdge(mesh, own, start, end) - (opposed ? -1 : 1) * angleToEdge(mesh, neighbour, start, end);
    const jumped = Math.abs(Math.sin(turn)) > Math.sin(AXIS_JUMP * DEGREE);
    if (jumped && !followOneSystem(model, axes, half >> 2, other >> 2)) jumps.push(half);
  });
  return {
    kind: 'edges',
    ids: Int32Array.from(jumps, (half) => mesh.elementIds[half >> 2]),
    sides: Uint8Array.from(jumps, (half) => half & 3),
  };
}
