/** Inheritance of graphics along a path of the assembly (8.2.4.2). Each property is resolved on its own. */
import { BEHAVIOUR } from '../entities/base';
import type { Style } from '../entities/graphics';
import type { Structure } from '../file';
import { NONE } from '../stream/meaning';

/** A style, with the structure whose colours, materials and patterns it indexes. */
export interface HeldStyle {
  structure: Structure;
  style: Style;
  /** Unique in the file. */
  key: string;
}

/** Shared between nodes, so never changed. */
export interface Appearance {
  /** The style from which each property comes. */
  color: HeldStyle | undefined;
  transparency: HeldStyle | undefined;
  linePattern: HeldStyle | undefined;
  lineWidth: HeldStyle | undefined;
  layer: number;
  isShown: boolean;
  /** The child-priority bit of each property that a node on the path has claimed. */
  locks: number;
}

/** The child-priority bit of each property; its parent-priority bit is the next higher one. */
const SHOW = 0x0002;
const COLOR = 0x0008;
const LAYER = 0x0020;
const TRANSPARENCY = 0x0080;
const LINE_PATTERN = 0x0200;
const LINE_WIDTH = 0x0800;
const OF_STYLE = COLOR | TRANSPARENCY | LINE_PATTERN | LINE_WIDTH;

/** The bits of a behaviour that concern its style. */
export const STYLE_BITS = OF_STYLE | (OF_STYLE << 1);

export const ROOT_APPEARANCE: Appearance = {
  color: undefined,
  transparency: undefined,
  linePattern: undefined,
  lineWidth: undefined,
  layer: NONE,
  isShown: true,
  locks: 0,
};

const heldStyles = new WeakMap<Style, HeldStyle>();

export function heldStyle(structure: Structure, index: number): HeldStyle | undefined {
  const style = index === NONE ? undefined : structure.globals.styles[index];
  if (!style) return undefined;
  let held = heldStyles.get(style);
  if (!held) heldStyles.set(style, (held = { structure, style, key: `${structure.index}.${index}` }));
  return held;
}

/**
 * A node with the child-priority bit always sets a property; any other sets it unless a node above
 * had either bit. A face has no say in whether it is shown: writers leave its bit clear.
 */
export function inherit(
  parent: Appearance,
  style: HeldStyle | undefined,
  layer: number,
  behaviour: number,
  isFace: boolean = false,
): Appearance {
  let offered = isFace ? 0 : SHOW;
  if (style) offered |= style.style.colorOrMaterial === NONE ? OF_STYLE & ~COLOR : OF_STYLE;
  if (layer !== NONE) offered |= LAYER;
  const taken = offered & (behaviour | ~parent.locks);
  const locks = parent.locks | (taken & (behaviour | (behaviour >> 1)));
  const isShown = taken & SHOW ? (behaviour & BEHAVIOUR.show) !== 0 : parent.isShown;
  if (!(taken & ~SHOW) && isShown === parent.isShown && locks === parent.locks) return parent;
  return {
    color: taken & COLOR ? style : parent.color,
    transparency: taken & TRANSPARENCY ? style : parent.transparency,
    linePattern: taken & LINE_PATTERN ? style : parent.linePattern,
    lineWidth: taken & LINE_WIDTH ? style : parent.lineWidth,
    layer: taken & LAYER ? layer : parent.layer,
    isShown,
    locks,
  };
}

/** As far as materials are concerned. */
export function isSameAppearance(a: Appearance, b: Appearance): boolean {
  const isSameLine = a.linePattern === b.linePattern && a.lineWidth === b.lineWidth;
  return isSameLine && a.color === b.color && a.transparency === b.transparency && a.locks === b.locks;
}
