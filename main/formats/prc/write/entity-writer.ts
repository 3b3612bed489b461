import { TYPE } from '../stream/entity-types';
import { NONE } from '../stream/meaning';
import { BitWriter } from './bit-writer';

export interface EntityStart {
  name: string | null;
  attributes?: [string, string][];
  /** For the entities that can be referred to. */
  uniqueId?: number;
}

const STRING_ATTRIBUTE = 4;

/** Writes what entities start and end with (8.2). The "same as current" shortcuts are never taken. */
export class EntityWriter extends BitWriter {
  begin(type: number, { name, attributes = [], uniqueId }: EntityStart = { name: null }): this {
    this.unsigned(type).list(attributes, ([title, value]) => {
      this.unsigned(TYPE.attribute).boolean(false).string(title);
      this.unsigned(1).boolean(false).string(null).unsigned(STRING_ATTRIBUTE).string(value);
    });
    this.boolean(false).string(name);
    return uniqueId === undefined ? this : this.unsigned(0).unsigned(0).unsigned(uniqueId);
  }

  graphics(style: number = NONE, isShown: boolean = true): this {
    return this.boolean(false)
      .index(NONE)
      .index(style)
      .character(isShown ? 1 : 0)
      .character(0);
  }

  emptyLists(count: number): this {
    return this.bits(0, count);
  }

  noUserData(): this {
    return this.unsigned(0);
  }
}
