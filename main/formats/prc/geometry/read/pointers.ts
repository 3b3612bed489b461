/** Pointers (8.9.23): an entity is stored where it is first used, and named by its number after that. */
import type { SectionReader } from '../../stream/section-reader';
import type { Breach, TopologyRecord } from '../records/topology';
import type { CurveRecord, SurfaceRecord } from '../records/shapes';

const MOST_BREACHES = 20;

/** The state that lasts through one context. Each of the three families counts its own entities, from 1. */
export class Scope {
  readonly curves: (CurveRecord | undefined)[] = [];
  readonly surfaces: (SurfaceRecord | undefined)[] = [];
  readonly topology: (TopologyRecord | undefined)[] = [];
  readonly breaches: Breach[] = [];
  /** For the schema, which may ask it of the curve being read. */
  curveIs3d: boolean = true;
  /** The bits that shared loops, faces and shells would take if each use stored them again. */
  repeatedBits: number = 0;
  readonly expandedBits: Map<TopologyRecord, number> = new Map();

  readonly startBit: number;

  constructor(readonly reader: SectionReader) {
    this.startBit = reader.position;
  }

  breach(message: string, bit: number): void {
    if (this.breaches.length > MOST_BREACHES) return;
    const isLast = this.breaches.length === MOST_BREACHES;
    this.breaches.push({ message: isLast ? 'Further faults of this context are not listed' : message, bit });
  }
}

/** Reads what follows the type number, up to the schema's additions. */
export type EntityReader<Entity> = (scope: Scope, type: number) => Entity;

/** An entity that starts with its type number, which is 0 for none. It takes its number before its children do. */
export function readInline<Entity>(
  scope: Scope,
  role: string,
  read: EntityReader<Entity>,
  numbered?: (Entity | undefined)[],
): Entity | undefined {
  const type = scope.reader.beginAnyEntity(role);
  if (type === 0) return undefined;
  const slot = numbered ? numbered.push(undefined) - 1 : 0;
  const entity = read(scope, type);
  scope.reader.endEntity(type);
  if (numbered) numbered[slot] = entity;
  return entity;
}

/** An entity that is still being read cannot be named, so pointers never form a cycle. */
export function readReference<Entity>(
  scope: Scope,
  role: string,
  numbered: (Entity | undefined)[],
): Entity | undefined {
  const { reader } = scope;
  const start = reader.position - 1;
  const number = reader.unsigned();
  reader.note(`${role} (identifier)`, start, number);
  const entity = numbered[number - 1];
  if (entity === undefined) scope.breach(`${role} refers to entity ${number}, which is not stored before it`, start);
  return entity;
}

/** The bit is 1 for a reference, although the text of the standard says the opposite. */
export function readPointer<Entity>(
  scope: Scope,
  role: string,
  read: EntityReader<Entity>,
  numbered: (Entity | undefined)[],
): Entity | undefined {
  return scope.reader.boolean() ? readReference(scope, role, numbered) : readInline(scope, role, read, numbered);
}
