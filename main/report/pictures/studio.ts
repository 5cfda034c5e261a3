import { fitCamera, lookingFrom, STANDARD_VIEWS, type Camera } from '../../../app/display/camera.ts';
import { categoryColour, NO_VALUE_COLOUR, parseColour, type Rgb } from '../../../app/display/colours.ts';
import { formatNumber } from '../../../app/display/format.ts';
import { bandOf, contourBands, formatFieldValue, interpolationKey } from '../../../app/display/legend.ts';
import { boundingSphere } from '../../../app/display/surface.ts';
import { atVertices, type Tessellation } from '../../../app/display/tessellation.ts';
import type { Mesh } from '../../../app/model/mesh.ts';
import type { Field } from '../../../app/results/field-request.ts';
import type { ResultSet } from '../../../app/results/result-set.ts';
import { vectorAt, type Frame } from '../../../app/vector.ts';
import { INK, pngUrl, TEXT_WIDTH, type Block } from '../document.ts';
import { dotsSvg, LEGEND_WIDTH, legendSvg, markerSvg, TRIAD_WIDTH, triadSvg } from './overlay.ts';
import type { Legend, Swatch } from './overlay.ts';
import { coveredPixels, isInSight, paint, rasterise, toPixels, type Raster } from './raster.ts';

const PIXELS_PER_POINT = 3;
const SIZE = { width: TEXT_WIDTH - LEGEND_WIDTH, height: 205 };
const MARGINS = { left: TRIAD_WIDTH, right: 8, top: 22, bottom: 24 };

/** The largest translation is drawn as this share of the part's radius. */
const DRAWN_DEFLECTION = 0.12;

const NO_VALUE = parseColour(NO_VALUE_COLOUR);

/** The window's own view first, then from the other corners, with Z and then Y up. */
const VIEWS = [
  STANDARD_VIEWS.isometric.axes,
  ...[0.85, -0.85].flatMap((z) => [-1, 1].flatMap((y) => [0.75, -0.75].map((x) => lookingFrom([x, y, z], [0, 0, 1])))),
  ...[1, -1].map((x) => lookingFrom([x, 0.6, 0.75], [0, 1, 0])),
];

interface Scene {
  positions: Float64Array;
  camera: Camera;
  raster: Raster;
}

function sceneOf(mesh: Mesh, positions: Float64Array, axes: Frame, pixelsPerPoint: number, divisions?: number): Scene {
  const camera = fitCamera(axes, positions, SIZE, MARGINS);
  const size = { width: SIZE.width * pixelsPerPoint, height: SIZE.height * pixelsPerPoint };
  return { positions, camera, raster: rasterise(mesh, positions, camera, size, divisions) };
}

const sees = ({ positions, camera, raster }: Scene, node: number): boolean =>
  isInSight(raster, toPixels(camera, raster, vectorAt(positions, node)));

/** The view that shows much of the part, and the node of interest. An earlier view wins unless a later is clearly better. */
function bestView(mesh: Mesh, focus: number | undefined): Frame {
  const scores = VIEWS.map((axes) => {
    const scene = sceneOf(mesh, mesh.coordinates, axes, 1, 1);
    const covered = coveredPixels(scene.raster);
    return focus === undefined || sees(scene, focus) ? covered : 0.1 * covered;
  });
  return VIEWS[scores.findIndex((score) => score >= 0.8 * Math.max(...scores))];
}

/** For a part that lies in a coordinate plane. */
function faceOnView({ coordinates }: Mesh): Frame | undefined {
  const { low, high, radius } = boundingSphere(coordinates);
  const { right, front, top } = STANDARD_VIEWS;
  return [right, front, top].find((_, axis) => high[axis] - low[axis] < 1e-6 * radius)?.axes;
}

/** A value for each vertex, from those at its element's four corners. */
function fromCorners({ patterns, vertexCount }: Tessellation, valueAt: (element: number, corner: number) => number) {
  const values = new Float32Array(vertexCount);
  let vertex = 0;
  patterns.forEach((pattern, element) => {
    for (const weights of pattern?.weights ?? []) {
      for (let corner = 0; corner < 4; corner++) values[vertex] += weights[corner] * valueAt(element, corner);
      vertex++;
    }
  });
  return values;
}

/** A value for each vertex, from those at the nodes. */
function fromNodes(tessellation: Tessellation, values: Float64Array): Float32Array {
  const vectors = new Float64Array(3 * values.length);
  values.forEach((value, node) => (vectors[3 * node] = value));
  const interpolated = atVertices(tessellation, vectors, [0, 0, 0], 1);
  return new Float32Array(tessellation.vertexCount).map((_, vertex) => interpolated[3 * vertex]);
}

function markedEnds({ categories, lowIsCritical }: Field, deformedBy?: ResultSet): ('min' | 'max')[] {
  if (categories || deformedBy?.info.kind === 'mode' || deformedBy?.info.kind === 'buckling') return [];
  if (lowIsCritical) return ['min'];
  return deformedBy ? ['max'] : ['min', 'max'];
}

/** Makes a report's pictures of one mesh. */
export class Studio {
  readonly #mesh: Mesh;
  readonly #oblique: Frame;
  readonly #undeformed: Scene;

  constructor(mesh: Mesh, focus?: number) {
    this.#mesh = mesh;
    this.#oblique = bestView(mesh, focus);
    this.#undeformed = sceneOf(mesh, mesh.coordinates, faceOnView(mesh) ?? this.#oblique, PIXELS_PER_POINT);
  }

  /** Elements in the colour of their group, and the marked nodes as dots. */
  groups(
    title: string,
    groupOf: (element: number) => number,
    names: string[],
    marks: (Swatch & { nodes: number[] })[],
    caption: string,
  ): Block {
    const scene = this.#undeformed;
    const colours = names.map((_, k) => parseColour(categoryColour(k)));
    const png = paint(scene.raster, [], (_, element) => colours[groupOf(element)] ?? NO_VALUE);
    const dots = marks.map(({ nodes, colour }) => {
      const places = nodes.filter((node) => sees(scene, node)).map((node) => this.#place(scene, node));
      return dotsSvg(places, colour);
    });
    const swatches = [
      ...marks.filter(({ nodes }) => nodes.length),
      ...names.map((name, k) => ({ colour: categoryColour(k), label: name })),
    ];
    return this.#figure(scene, png, { title, details: [], swatches }, dots, caption);
  }

  /** Contours, or a map if the field has categories; on the deformed shape if a set is given. */
  field(field: Field, caption: string, deformedBy?: ResultSet): Block {
    const [scene, scaleNote] = deformedBy ? this.#deformed(deformedBy) : [this.#undeformed, []];
    const legend: Legend = { title: field.title, details: [...field.details, ...scaleNote], swatches: [] };
    const png = field.categories ? this.#map(scene, field, legend) : this.#contours(scene, field, legend);
    if (field.values.some(Number.isNaN) && field.location === 'corner') {
      legend.swatches.push({ colour: NO_VALUE_COLOUR, label: field.notRated ? 'Not rated' : 'No such ply here' });
    }
    const extremes = markedEnds(field, deformedBy).flatMap((end) => {
      const extreme = field[end];
      if (!extreme) return [];
      const hidden = sees(scene, extreme.node) ? '' : ' (hidden)';
      const content = `${end === 'min' ? 'Min' : 'Max'} ${formatFieldValue(field, extreme.value)}${hidden}`;
      return { place: this.#place(scene, extreme.node), content };
    });
    // The upper one is labelled above and the lower one below, so that neither label covers the other.
    extremes.sort((a, b) => a.place[1] - b.place[1]);
    const markers = extremes.map(({ place, content }, k) => markerSvg(...place, content, k === 0));
    return this.#figure(scene, png, legend, markers, caption);
  }

  #deformed({ displacements, info }: ResultSet): [Scene, string[]] {
    const { coordinates } = this.#mesh;
    const fitting = (DRAWN_DEFLECTION * boundingSphere(coordinates).radius) / (info.maxDisplacement || Infinity);
    const factor = info.kind === 'substep' ? 1 : Number(fitting.toPrecision(2));
    const positions = coordinates.map((value, k) => value + factor * displacements[6 * Math.floor(k / 3) + (k % 3)]);
    const scaled = info.kind === 'static' || info.kind === 'substep' ? [`Deformation ×${formatNumber(factor)}`] : [];
    return [sceneOf(this.#mesh, positions, this.#oblique, PIXELS_PER_POINT), scaled];
  }

  #contours({ raster }: Scene, field: Field, legend: Legend): Uint8Array {
    const key = interpolationKey(field);
    const keys = field.values.map(key);
    const values =
      field.location === 'node'
        ? fromNodes(raster.tessellation, keys)
        : fromCorners(raster.tessellation, (element, corner) => keys[4 * element + corner]);
    const bands = contourBands(field);
    const keyed = { ...bands, edges: bands.edges.map(key) };
    const colours = bands.colours.map(parseColour);
    if (field.min) legend.bands = bands;
    return paint(raster, [values], ([value]): Rgb => (Number.isNaN(value) ? NO_VALUE : colours[bandOf(keyed, value)]));
  }

  /** Each pixel takes the category of its element's nearest corner. */
  #map({ raster }: Scene, { values, categories = [] }: Field, legend: Legend): Uint8Array {
    const colours = categories.map((_, k) => parseColour(categoryColour(k)));
    legend.swatches.push(...categories.map((name, k) => ({ colour: categoryColour(k), label: name })));
    const shares = [0, 1, 2, 3].map((corner) =>
      fromCorners(raster.tessellation, (_, other) => Number(other === corner)),
    );
    return paint(
      raster,
      shares,
      (at, element) => colours[values[4 * element + at.indexOf(Math.max(...at))]] ?? NO_VALUE,
    );
  }

  #place({ camera, positions }: Scene, node: number): [number, number] {
    const [x, y] = toPixels(camera, SIZE, vectorAt(positions, node));
    return [x, y];
  }

  #figure({ camera }: Scene, png: Uint8Array, legend: Legend, overlays: string[], caption: string): Block {
    const { width, height } = SIZE;
    const svg =
      `<svg xmlns="http://www.w3.org/2000/svg" width="${TEXT_WIDTH}" height="${height}" viewBox="0 0 ${TEXT_WIDTH} ${height}" font-size="7.5" fill="${INK.text}">` +
      `<image width="${width}" height="${height}" href="${pngUrl(png)}"/>` +
      `<rect x="0.25" y="0.25" width="${TEXT_WIDTH - 0.5}" height="${height - 0.5}" fill="none" stroke="${INK.rule}" stroke-width="0.5"/>` +
      `${overlays.join('')}${triadSvg(camera.axes, height)}${legendSvg(legend, height)}</svg>`;
    return { kind: 'figure', svg, caption };
  }
}
