import type { Sink } from '../../../../shared/export';
import { PARTICLE_BITS, PARTICLE_TYPES } from '../classic/codes';
import type { Geometry, ParticleSettings } from '../model/geometry';
import { writeDictionary, writeGroups, writeRow } from './lists';
import { BinaryOutput, TextOutput, type ClassicOutput } from './output';
import { PrimitiveWriter, writeCounts } from './primitives';

const VERSION = 5;

/** Writes a classic file of version 5. The geometry must hold nothing that only modern files can. */
export function serialise(
  geometry: Geometry,
  isText: boolean,
  sink: Sink,
  progress?: (fraction: number) => void,
): void {
  const out = isText ? new TextOutput(sink) : new BinaryOutput(sink);
  const { attributes, groups, primitives, pointCount, positions, weights } = geometry;
  const total = pointCount + primitives.count || 1;
  if (isText) out.label(`PGEOMETRY V${VERSION}`);
  else {
    sink.write('BgeoV');
    out.int32(VERSION);
  }
  out.endLine();
  writeCounts(out, { NPoints: pointCount, NPrims: primitives.count });
  writeCounts(out, { NPointGroups: groups.point.length, NPrimGroups: groups.primitive.length });
  const { point, vertex, primitive, detail } = attributes;
  writeCounts(out, {
    NPointAttrib: point.length,
    NVertexAttrib: vertex.length,
    NPrimAttrib: primitive.length,
    NAttrib: detail.length,
  });
  writeDictionary(out, 'PointAttrib', point);
  for (let i = 0; i < pointCount; i++) {
    for (let k = 0; k < 3; k++) out.float(positions[3 * i + k]);
    out.float(weights?.[i] ?? 1);
    writeRow(out, point, i);
    out.endLine();
    if (i % 4096 === 0) progress?.(i / total);
  }
  writeDictionary(out, 'VertexAttrib', vertex);
  writeDictionary(out, 'PrimitiveAttrib', primitive);
  new PrimitiveWriter(out, geometry).writeAll((done) => progress?.((pointCount + done) / total));
  writeDictionary(out, 'DetailAttrib', detail);
  writeRow(out, detail, 0);
  if (detail.length > 0) out.endLine();
  writeGroups(out, geometry, () => progress?.(1));
  writeExtra(out, geometry.particles);
  out.flush();
}

function writeExtra(out: ClassicOutput, particles: ParticleSettings | undefined): void {
  out.choice('beginExtra', 0, 1);
  out.endLine();
  if (particles) (out.isText ? writeTextSettings : writeBinarySettings)(out, particles);
  out.choice('endExtra', 0xff, 1);
  out.endLine();
}

function typeCodeOf({ type }: ParticleSettings): number {
  return Math.max(0, PARTICLE_TYPES.indexOf(type));
}

function writeTextSettings(out: ClassicOutput, settings: ParticleSettings): void {
  const onOff = (isOn: boolean): string => (isOn ? 'on' : 'off');
  out.label(`prender { blur ${onOff(settings.hasMotionBlur)} snml ${onOff(settings.hasSphereNormals)}`);
  out.label(settings.isVirtual ? 'virtual on size' : 'size');
  out.float(settings.size);
  out.label('btime');
  out.float(settings.blurTime);
  out.label(`type ${PARTICLE_TYPES[typeCodeOf(settings)]} }`);
  out.endLine();
}

/** In the packet that Houdini itself writes, which differs from the documented one. */
function writeBinarySettings(out: ClassicOutput, settings: ParticleSettings): void {
  const { motionBlur, sphereNormals, virtual } = PARTICLE_BITS;
  out.byte(0x80);
  out.int32(28);
  out.uint16(1);
  out.uint16(1);
  out.int32(0);
  out.int32(
    (settings.hasMotionBlur ? motionBlur : 0) |
      (settings.hasSphereNormals ? sphereNormals : 0) |
      (settings.isVirtual ? virtual : 0),
  );
  out.float(settings.size);
  out.float(settings.blurTime);
  out.int32(typeCodeOf(settings));
}
