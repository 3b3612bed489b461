/** What the programs of a schema (clause 9) need of the geometry reader: pointers, and the fields of parent types. */
import type { SchemaHooks } from '../../stream/schema';
import { CURVE_BASE, isCurveType, readCurve, readCurveContent, readCurvePointer } from './curves';
import type { Scope } from './pointers';
import { isSurfaceType, readSurface, readSurfaceContent, readSurfacePointer, SURFACE_BASE } from './surfaces';
import { readAnyTopologyPointer } from './topology';

const FIRST_SURFACE = 75;
const FIRST_TOPOLOGY = 140;

export function schemaHooks(scope: Scope): SchemaHooks {
  return {
    readPointer(family) {
      if (family < FIRST_SURFACE) readCurvePointer(scope, 'curve');
      else if (family < FIRST_TOPOLOGY) readSurfacePointer(scope, 'surface');
      else readAnyTopologyPointer(scope, 'topology');
    },
    readParent(type) {
      if (type === CURVE_BASE) readCurveContent(scope);
      else if (type === SURFACE_BASE) readSurfaceContent(scope);
      else if (isCurveType(type)) readCurve(scope, type);
      else if (isSurfaceType(type)) readSurface(scope, type);
      else return false;
      return true;
    },
    isCurve3d: () => scope.curveIs3d,
  };
}
