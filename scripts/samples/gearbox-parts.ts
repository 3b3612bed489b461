/** The parts of a planetary gearbox, in millimetres, each about its own z axis. */
import type { Material, Mesh } from '../../shared/document/scene';
import { arc, hole, loopThrough, polar, Solid, type Edge, type Loop, type Point } from './solids';

export interface Part {
  mesh: Mesh;
  material: Material;
}

const { PI } = Math;
const MODULE = 2;
const PRESSURE_ANGLE = (20 * PI) / 180;
export const TEETH = { sun: 18, planet: 21, ring: 60 };
export const PLANET_ORBIT = (MODULE * (TEETH.sun + TEETH.planet)) / 2;
export const PLANET_ANGLES = [0, 1, 2].map((planet) => PI / 2 + (2 * PI * planet) / 3);
export const RING_SCREWS = [0, 1, 2, 3, 4, 5, 6, 7].map((screw) => polar(70.5, PI / 8 + (PI * screw) / 4));
export const FOOT_BOLTS: Point[] = [[-84, -14], [84, -14], [84, 42], [-84, 42]];
export const AXIS_HEIGHT = 104;

function finish(name: string, color: number, shininess: number): Material {
  const [red, green, blue] = [16, 8, 0].map((shift) => ((color >> shift) & 255) / 255);
  return { name, color: [red, green, blue], opacity: 1, specular: [0.45, 0.45, 0.45], shininess };
}

const CAST_IRON = finish('Cast iron, painted', 0x3573b9, 0.3);
const STEEL = finish('Steel', 0xb9c0c9, 0.55);
const BRIGHT_STEEL = finish('Bearing steel', 0xe2e6eb, 0.8);
const BLACK_STEEL = finish('Steel, black oxide', 0x474d57, 0.45);
const BRONZE = finish('Bronze', 0xe0aa48, 0.5);
const ALUMINIUM = finish('Aluminium, anodised', 0xdc5a3c, 0.4);

/** Involute teeth, the first centred on `phase`. `play` thins them, as an angle at the pitch circle. */
function teeth(count: number, addendum: number, dedendum: number, phase: number, play: number): Loop {
  const pitch = (MODULE * count) / 2;
  const base = pitch * Math.cos(PRESSURE_ANGLE);
  const involute = (angle: number): number => Math.tan(angle) - angle;
  const halfWidth = (radius: number): number =>
    PI / 2 / count - play + involute(PRESSURE_ANGLE) - involute(Math.acos(Math.min(1, base / radius)));
  const radii = [0, 1, 2, 3].map((step) => pitch - dedendum + ((addendum + dedendum) * step) / 3);
  const flanks = Array.from({ length: count }, (_, tooth): Edge[] => {
    const centre = phase + (2 * PI * tooth) / count;
    const flank = (side: number): Edge => radii.map((radius) => polar(radius, centre + side * halfWidth(radius)));
    return [flank(-1), flank(1).reverse()];
  });
  return loopThrough(...flanks.flat());
}

function reversed(loop: Loop): Loop {
  return loop.map((edge) => [...edge].reverse()).reverse();
}

function hexagon(acrossFlats: number): Loop {
  return loopThrough(...[0, 1, 2, 3, 4, 5].map((corner) => polar(acrossFlats / Math.sqrt(3), (PI * corner) / 3)));
}

function turned(steps: number, ...profile: (Point | Edge)[]): Solid {
  return new Solid().turn(loopThrough(...profile), steps);
}

/** A circle of `radius` with a keyway at the top, counter-clockwise. */
function keyed(radius: number, halfWidth: number, reach: number): Loop {
  const gap = Math.asin(halfWidth / radius);
  return loopThrough(arc(radius, PI / 2 + gap, 2.5 * PI - gap), [halfWidth, reach], [-halfWidth, reach]);
}

function housing(): Solid {
  const foot = 12 - AXIS_HEIGHT;
  const outline = loopThrough(arc(81, -PI / 5, PI + PI / 5), [-66, foot], [66, foot]);
  const screws = RING_SCREWS.map((centre) => hole(2.5, centre));
  const windows = [0, 1, 2, 3, 4, 5].map((window) => hole(11, polar(44, (PI * window) / 3)));
  return new Solid()
    .extrude([outline, hole(64), ...screws], -30, -10)
    .extrude([[arc(64, 0, 2 * PI)], hole(21), ...windows], -30, -22)
    .turn(loopThrough([21, -46], [26, -46], [28, -44], [28, -30], [21, -30]), 40);
}

function basePlate(): Solid {
  const corners = FOOT_BOLTS.map((centre, at) => arc(14, PI + (at * PI) / 2, 1.5 * PI + (at * PI) / 2, centre));
  return new Solid().extrude([loopThrough(...corners), ...FOOT_BOLTS.map((centre) => hole(5.5, centre))], 0, 12);
}

/** Three arms, joined by hollow arcs that touch the bosses around the pins. */
function spider(bore: number): Loop[] {
  const [boss, hollow] = [9, 34];
  const offset = PLANET_ORBIT / 2 + Math.sqrt((boss + hollow) ** 2 - 0.75 * PLANET_ORBIT ** 2);
  const half = Math.asin((PLANET_ORBIT * Math.sin(PI / 3)) / (boss + hollow));
  const edges = PLANET_ANGLES.flatMap((angle) => {
    const between = angle + PI / 3;
    return [
      arc(boss, angle - PI / 3 - half, between + half, polar(PLANET_ORBIT, angle)),
      arc(hollow, between + PI + half, between + PI - half, polar(offset, between)),
    ];
  });
  return [loopThrough(...edges), hole(bore), ...PLANET_ANGLES.map((angle) => hole(4, polar(PLANET_ORBIT, angle)))];
}

function part(name: string, material: Material, solid: Solid): Part {
  return { mesh: solid.mesh(name), material };
}

const ringGear = new Solid().extrude(
  [[arc(78, 0, 2 * PI)], reversed(teeth(TEETH.ring, 2.5, 1.7, PI / 2, -0.001)), ...RING_SCREWS.map((at) => hole(3.2, at))],
  -10,
  10,
);

// prettier-ignore
export const PARTS = {
  housing: part('Housing', CAST_IRON, housing()),
  base: part('Base plate', CAST_IRON, basePlate()),
  ring: part('Ring gear', STEEL, ringGear),
  sun: part('Sun gear', STEEL, new Solid().extrude([teeth(TEETH.sun, 2, 2.5, PI / 2, 0.003), reversed(keyed(8, 2.5, 10))], -9, 9)),
  planet: part('Planet gear', BRONZE, new Solid().extrude([teeth(TEETH.planet, 2, 2.5, 0, 0.003), hole(13)], -9, 9)),
  frontCarrier: part('Front carrier', ALUMINIUM, new Solid().extrude(spider(9), 11, 16)),
  rearCarrier: part('Rear carrier', ALUMINIUM, new Solid().extrude(spider(6), -18, -11)),
  pin: part('Planet pin', BRIGHT_STEEL, turned(24, [0, -18], [4, -18], [4, 16], [6, 16], [6, 17.5], [5, 18.5], [0, 18.5])),
  outerRace: part('Outer race', BLACK_STEEL, turned(40, [11.2, -8], [13, -8], [13, 8], [11.2, 8])),
  innerRace: part('Inner race', BLACK_STEEL, turned(24, [4, -10], [6.4, -10], [6.4, 10], [4, 10])),
  ball: part('Ball', BRIGHT_STEEL, turned(16, arc(2.4, -PI / 2, PI / 2))),
  inputShaft: part('Input shaft', BRIGHT_STEEL, turned(40, [0, -9], [8, -9], [8, 22], [10, 22], [10, 29], [9, 30], [8, 30], [8, 63], [7, 64], [0, 64])),
  outputShaft: part('Output shaft', BRIGHT_STEEL, turned(40, [0, -88], [11, -88], [12, -87], [12, -18], [6, -18], [6, -11], [0, -11])),
  bush: part('Bush', BRONZE, turned(40, [12, -48], [23, -48], [23, -46], [21, -46], [21, -22], [12, -22])),
  key: part('Key', BLACK_STEEL, new Solid().extrude([loopThrough(arc(2.5, 0, PI, [0, 8]), arc(2.5, PI, 2 * PI, [0, -8]))], -2.5, 2.5)),
  screw: part('Cap screw M6', BLACK_STEEL, turned(20, [0, -34], [3, -34], [3, 0], [5, 0], [5, 2], [0, 2]).extrude([[arc(5, 0, 2 * PI)], reversed(hexagon(5))], 2, 6)),
  bolt: part('Bolt M10', STEEL, turned(20, [0, -14], [5, -14], [5, 0], [0, 0]).extrude([hexagon(16)], 0, 6.5)),
  washer: part('Washer 10', BRIGHT_STEEL, turned(32, [5.3, 0], [10.5, 0], [10.5, 2], [5.3, 2])),
};
