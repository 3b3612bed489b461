/** Curves and spline surfaces as meshes, with the attributes of their control points spread over them. */
import type { Curve, Surface } from '../../../../shared/document/exact';
import type { Mesh } from '../../../../shared/document/scene';
import { Growable } from '../../../../shared/growable';
import { tessellatePatch } from '../../../geometry/tessellation/patch';
import { sampleCurve } from '../../../geometry/tessellation/sample-curve';
import { SurfaceMesh } from '../../../geometry/tessellation/surface-mesh';
import { tessellateTrimmed } from '../../../geometry/tessellation/trimmed';
import type { Profiles } from '../model/shapes';
import { rowsOf, type DrawContext, type Drawn } from './drawn';
import { VertexRuns } from './faces';
import { polylineMesh } from './polygon-mesh';
import { alphaByte, displayByte, type Channel } from './shading';
import { controlPoints, curveNet, shapeFrom, surfaceNet, type Net } from './splines';
import { coarseParameters, profileCurve, trimLoops } from './trimming';

/** The vertices of a mesh that one primitive gave. */
interface Stretch<Shape> {
  primitive: number;
  net: Net<Shape>;
  start: number;
  end: number;
}

/** The net and the shape of a primitive, or undefined after a report. */
function prepare<Shape>(
  net: Net<Shape> | string,
  primitive: number,
  context: DrawContext,
): [Net<Shape>, Shape] | undefined {
  const shape = shapeFrom(net, context.geometry, primitive);
  if (typeof shape !== 'string') return [net as Net<Shape>, shape];
  context.report(primitive, 'error', 'faulty splines', `is not drawn: ${shape}`);
  return undefined;
}

export function curveMesh(name: string, primitives: Uint32Array, context: DrawContext): Drawn[] {
  const lines = new VertexRuns();
  const [positions, parameters] = [new Growable(Float64Array), new Growable(Float64Array)];
  const stretches: Stretch<Curve>[] = [];
  for (const primitive of primitives) {
    const [net, curve] = prepare(curveNet(context.geometry, primitive), primitive, context) ?? [];
    if (!net || !curve) continue;
    const samples = sampleCurve(curve, context.deviation());
    if (samples.fault)
      context.report(primitive, 'warning', 'curves drawn in part', `is not drawn in full: ${samples.fault}`);
    if (samples.parameters.length < 2) continue;
    stretches.push({ primitive, net, start: parameters.length, end: parameters.length + samples.parameters.length });
    lines.add(
      primitive,
      samples.parameters.map((t) => net.nearest(t, 0)),
    );
    positions.append(samples.positions);
    parameters.append(samples.parameters);
  }
  const drawn = polylineMesh(name, lines, context, positions.finish());
  interpolate(drawn.mesh, stretches, context, (curve, i, out) => curve.evaluate(parameters.values[i], 0, out));
  return [{ ...drawn, exact: context.geometry }];
}

/** The surfaces, and the profiles on them that do not trim. */
export function surfaceMesh(name: string, primitives: Uint32Array, context: DrawContext): Drawn[] {
  const { geometry, shading } = context;
  const into = new SurfaceMesh(context.budget);
  const stretches: Stretch<Surface>[] = [];
  const marks: Marks = { lines: new VertexRuns(), positions: new Growable(Float64Array) };
  for (const primitive of primitives) {
    const [net, surface] = prepare(surfaceNet(geometry, primitive), primitive, context) ?? [];
    if (!net || !surface) continue;
    const shape = geometry.primitives.shapeOf(primitive);
    const profiles = shape?.type === 'grid' ? shape.profiles : undefined;
    const start = into.vertexCount;
    into.element = primitive;
    tessellate(into, surface, profiles, context);
    stretches.push({ primitive, net, start, end: into.vertexCount });
    if (profiles) addIdleProfiles(marks, primitive, net, surface, profiles);
  }
  const bare = into.toMesh(name);
  const uv = bare.parameters!;
  const [vertices, owners] = [new Uint32Array(into.vertexCount), new Uint32Array(into.vertexCount)];
  for (const { primitive, net, start, end } of stretches) {
    owners.fill(primitive, start, end);
    for (let i = start; i < end; i++) vertices[i] = net.nearest(uv[2 * i], uv[2 * i + 1]);
  }
  const rows = rowsOf(geometry, vertices, owners);
  const mesh = shading.apply(bare, rows);
  interpolate(mesh, stretches, context, (surface, i, out) => surface.evaluate(uv[2 * i], uv[2 * i + 1], 0, out));
  const profileLines = polylineMesh(`${name} profiles`, marks.lines, context, marks.positions.finish());
  return [
    { mesh, rows, exact: context.geometry },
    { ...profileLines, mesh: { ...profileLines.mesh, colors: undefined } },
  ];
}

function tessellate(into: SurfaceMesh, surface: Surface, profiles: Profiles | undefined, context: DrawContext): void {
  if (profiles?.regions.length) {
    const loops = trimLoops(profiles, surface);
    const fault = typeof loops === 'string' ? loops : tessellateTrimmed(into, surface, loops, context.deviation());
    if (!fault) return;
    context.report(
      into.element,
      typeof loops === 'string' ? 'error' : 'warning',
      'failed trims',
      `is drawn untrimmed: ${fault}`,
    );
  }
  const fault = tessellatePatch(into, surface, context.deviation());
  if (fault) context.report(into.element, 'error', 'surfaces that cannot be meshed', `is not drawn: ${fault}`);
}

interface Marks {
  lines: VertexRuns;
  positions: Growable<Float64Array>;
}

function addIdleProfiles(
  marks: Marks,
  primitive: number,
  net: Net<Surface>,
  surface: Surface,
  profiles: Profiles,
): void {
  const trimming = new Set(profiles.regions.flatMap(({ pieces }) => pieces.map(({ profile }) => profile)));
  const out = new Float64Array(18);
  for (let profile = 0; profile < profiles.curves.primitives.count; profile++) {
    const curve = trimming.has(profile) ? '' : profileCurve(profiles, profile);
    if (typeof curve === 'string') continue;
    const vertices = coarseParameters(curve).map((t) => {
      curve.evaluate(t, 0, out);
      const [u, v] = [surface.domainU, surface.domainV].map(([low, high], k) => Math.max(low, Math.min(high, out[k])));
      surface.evaluate(u, v, 0, out);
      marks.positions.push3(out[0], out[1], out[2]);
      return net.nearest(u, v);
    });
    marks.lines.add(primitive, vertices);
  }
}

/** Replaces the nearest control point's values by those of the spline through all of them. */
function interpolate<Shape>(
  { colors, uvs }: Mesh,
  stretches: Stretch<Shape>[],
  { geometry, shading }: DrawContext,
  evaluate: (shape: Shape, vertex: number, out: Float64Array) => void,
): void {
  const out = new Float64Array(18);
  const spread = (channel: Channel | undefined, store: (vertex: number) => void): void => {
    if (channel?.owner !== 'point' && channel?.owner !== 'vertex') return;
    for (const { primitive, net, start, end } of stretches) {
      const shape = net.build(controlPoints(geometry, primitive, net.vertices, channel));
      for (let vertex = start; vertex < end; vertex++) {
        evaluate(shape, vertex, out);
        store(vertex);
      }
    }
  };
  if (colors)
    spread(shading.color, (i) => colors.set([displayByte(out[0]), displayByte(out[1]), displayByte(out[2])], 4 * i));
  if (colors) spread(shading.alpha, (i) => (colors[4 * i + 3] = alphaByte(out[0])));
  if (uvs) spread(shading.uv, (i) => uvs.set([out[0], out[1]], 2 * i));
}
