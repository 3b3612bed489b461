/** What one geometry, or a fragment of one, looks like: built once, and placed any number of times. */
import { lastAtOrBefore } from '../../../../shared/binary-search';
import type { Matrix, Rgb, Volume } from '../../../../shared/document/scene';
import { cached } from '../../../../shared/lazy';
import type { Geometry } from '../model/geometry';
import type { Drawn } from './drawn';

/** The positions of the four folders under a geometry's node. */
export const FOLDERS = { attributes: 0, groups: 1, primitives: 2, points: 3 } as const;

export interface Kind {
  name: string;
  /** In rising order. */
  primitives: Uint32Array;
}

/** Red, green, blue and opacity that a primitive gives to what has no colours of its own. */
export type Tint = [...Rgb, number];

interface PartBase {
  /** Its node, as positions from the geometry's node. */
  path: number[];
  /** How many instances and volumes of the model come before it. */
  firstInstance: number;
  firstVolume: number;
}

/** A mesh of many primitives, or of the loose points. */
export interface SharedPart extends PartBase {
  mesh: number;
  drawn: Drawn;
}

/** All that one primitive draws: a mesh, a volume or packed contents. */
export interface OwnPart extends PartBase {
  primitive: number;
  matrix: Matrix;
  isVisible: boolean;
  tint?: Tint;
  mesh?: number;
  volume?: Pick<Volume, 'name' | 'resolution' | 'values'>;
  contents?: Model;
}

type Unplaced<Part> = Omit<Part, 'firstInstance' | 'firstVolume'>;

/** A placement of a model makes one run of instances, those of its shared parts first, and one of volumes. */
export class Model {
  readonly kinds: Kind[];
  readonly shared: SharedPart[] = [];
  /** In the order of their instances. */
  readonly own: OwnPart[] = [];
  readonly ownByPrimitive = new Map<number, OwnPart>();
  instanceCount: number = 0;
  volumeCount: number = 0;
  /** Every part and packed primitive, at any depth, and the vertices of their meshes. */
  placements: number = 0;
  placedVertices: number = 0;
  /** Its packed primitives multiply past a limit. */
  isOverLimit: boolean = false;
  private readonly kindNumbers = new Map<string, number>();

  /** `selection` lists the primitives of a fragment. */
  constructor(
    readonly id: number,
    readonly geometry: Geometry,
    readonly selection?: Uint32Array,
  ) {
    const { primitives } = geometry;
    const lists = new Map<string, number[]>();
    for (const primitive of selection ?? [])
      cached(lists, primitives.kindOf(primitive), (): number[] => []).push(primitive);
    this.kinds = selection
      ? Array.from(lists, ([name, list]) => ({ name, primitives: Uint32Array.from(list) }))
      : primitives.byKind().map((list, kind) => ({ name: primitives.kindNames[kind], primitives: list }));
    this.kinds.forEach(({ name }, kind) => this.kindNumbers.set(name, kind));
  }

  addShared(part: Unplaced<SharedPart>): void {
    this.shared.push({ ...part, firstInstance: this.instanceCount++, firstVolume: 0 });
    this.placements++;
    this.placedVertices += part.drawn.mesh.positions.length / 3;
  }

  addOwn(part: Omit<Unplaced<OwnPart>, 'path'>, vertices: number = 0): void {
    const { instanceCount: firstInstance, volumeCount: firstVolume } = this;
    const placed = { ...part, path: this.pathOf(part.primitive), firstInstance, firstVolume };
    this.own.push(placed);
    this.ownByPrimitive.set(part.primitive, placed);
    this.instanceCount += instancesOf(placed);
    this.volumeCount += volumesOf(placed);
    this.placements += 1 + (part.contents?.placements ?? 0);
    this.placedVertices += part.contents?.placedVertices ?? vertices;
  }

  pathOf(primitive: number): number[] {
    const kind = this.kindNumbers.get(this.geometry.primitives.kindOf(primitive))!;
    const list = this.kinds[kind].primitives;
    return [FOLDERS.primitives, kind, lastAtOrBefore(list.length, (i) => list[i], primitive)];
  }

  drawnAs(mesh: number): Drawn | undefined {
    return this.shared.find((part) => part.mesh === mesh)?.drawn;
  }

  /** The part that draws an instance, counted from the model's first. */
  partOf(instance: number): SharedPart | OwnPart {
    return (
      this.shared[instance] ?? this.own[lastAtOrBefore(this.own.length, (i) => this.own[i].firstInstance, instance)]
    );
  }
}

export function instancesOf({ mesh, contents }: OwnPart): number {
  return contents?.instanceCount ?? (mesh === undefined ? 0 : 1);
}

export function volumesOf({ volume, contents }: OwnPart): number {
  return contents?.volumeCount ?? (volume ? 1 : 0);
}
