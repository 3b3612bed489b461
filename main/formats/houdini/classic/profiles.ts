/** The curves on a spline surface, and the trim regions that they make. */
import { Geometry, unlessAllOne } from '../model/geometry';
import { HOUDINI_LIMITS } from '../model/limits';
import type { Profiles, TrimRegion } from '../model/shapes';
import { PROFILE_KINDS } from './codes';
import { readGroups } from './groups';
import { readCount, type ClassicInput } from './input';
import { PrimitiveReader } from './primitive-reader';
import { readFace } from './splines';
import type { TextInput } from './text-input';

/** Reads what follows a spline surface's vertices. */
export function readProfiles(surface: PrimitiveReader): Profiles | undefined {
  const { input } = surface;
  // Houdini writes the attribute values before the profiles; the document has them after.
  if (!input.isText || (input as TextInput).isAtBracket()) surface.readAttributes();
  if (!hasProfiles(input, surface.version)) return undefined;
  const header = readHeader(input);
  const curves = readPoints(input, header.points);
  const regions: TrimRegion[] = [];
  new PrimitiveReader(input, curves, surface.version, surface.log, 'Profile').readAll(header.curves, (reader, kind) => {
    if (!PROFILE_KINDS.includes(kind)) throw input.error(`A profile must be a polygon or a curve, but found ${kind}`);
    // Version 2 has no regions, but marks each curve that trims along its whole length.
    if (!input.acceptLabel('idle') && input.acceptLabel('trim')) {
      regions.push({
        isNatural: true,
        pieces: [{ profile: curves.primitives.count, start: -Infinity, end: Infinity }],
      });
    }
    return readFace(reader, kind);
  });
  for (let i = 0; i < header.regions; i++) regions.push(readRegion(surface, header.curves));
  readGroups(input, curves, header, surface.log);
  return { curves, trimLevel: header.trimLevel, regions };
}

function hasProfiles(input: ClassicInput, version: number): boolean {
  if (input.isText) return input.acceptLabel('Profiles:') && !input.acceptLabel('none');
  return version > 0 && input.choice(['none', 'some'], 4, 'the flag for profiles') === 1;
}

type Header = Record<'points' | 'curves' | 'regions' | 'pointGroups' | 'primitiveGroups' | 'trimLevel', number>;

function readHeader(input: ClassicInput): Header {
  const has = (label: string): boolean => !input.isText || input.acceptLabel(label);
  input.label('NPoints');
  const points = readCount(input, 'a count of profile points', 12);
  input.label('NPrims');
  const curves = readCount(input, 'a count of profiles', 4);
  const regions = has('NLoops') ? readCount(input, 'a count of trim regions', 8, HOUDINI_LIMITS.names) : 0;
  input.label('NPointGroups');
  const pointGroups = readCount(input, 'a count of groups', 4, HOUDINI_LIMITS.names);
  input.label('NPrimGroups');
  const primitiveGroups = readCount(input, 'a count of groups', 4, HOUDINI_LIMITS.names);
  const trimLevel = has('TrimLevel') ? input.int32('a trim level') : 0;
  return { points, curves, regions, pointGroups, primitiveGroups, trimLevel };
}

function readPoints(input: ClassicInput, count: number): Geometry {
  const curves = new Geometry();
  const weights = new Float32Array(count);
  curves.positions = new Float32Array(3 * count);
  for (let i = 0; i < count; i++) {
    input.values(curves.positions, 3 * i, 2, 'a profile point');
    weights[i] = input.float('the weight of a profile point');
  }
  curves.weights = unlessAllOne(weights);
  return curves;
}

function readRegion(surface: PrimitiveReader, curveCount: number): TrimRegion {
  const { input } = surface;
  input.label('TrimRegion');
  const isNatural = input.isText ? input.acceptLabel('natural') : input.int32('a trim region') === 1;
  const length = readCount(input, 'the number of profiles in a trim region', 12, HOUDINI_LIMITS.names);
  const pieces = Array.from({ length }, () => {
    const profile = input.int32('a profile number');
    if (profile < 0 || profile >= curveCount) {
      surface.reject('profile numbers out of range', `is trimmed by profile ${profile}, but has only ${curveCount}`);
    }
    return { profile, start: input.float('the start of a trim curve'), end: input.float('the end of a trim curve') };
  });
  return { isNatural, pieces };
}
