/** The exact definition of a curve or a surface as properties, in the coordinates of the part. */
import type { Curve, Interval, SplineBasis, Surface } from '../../../../../shared/document/exact';
import type { Property } from '../../../../../shared/document/outline';
import type { Vec3 } from '../../../../../shared/document/scene';
import { countOf, formatMeasure } from '../../../../../shared/numbers';
import { property } from '../../../common/outline-nodes';

/** Enough for any stored tolerance, and few enough to hide the rounding of a change of scale. */
const DIGITS = 10;
const MOST_LISTED = 1000;

const figure = (value: number): string => formatMeasure(value, DIGITS);

export function numberProperty(name: string, value: number): Property {
  return property(name, figure(value));
}

/** A coordinate that is only rounding beside the others is shown as 0. */
export function vectorProperty(name: string, vector: Vec3): Property {
  const noise = 1e-14 * Math.hypot(...vector);
  return property(name, vector.map((value) => (Math.abs(value) <= noise ? '0' : figure(value))).join(', '));
}

function intervalProperty(name: string, [low, high]: Interval): Property[] {
  return low === -Infinity && high === Infinity ? [] : [property(name, `${figure(low)} to ${figure(high)}`)];
}

function basisProperties({ degree, knots }: SplineBasis, suffix: string): Property[] {
  const listed = Array.from(knots.subarray(0, MOST_LISTED), figure).join(', ');
  const rest = knots.length > MOST_LISTED ? `, and ${knots.length - MOST_LISTED} more` : '';
  return [property(`Degree${suffix}`, degree), property(`Knots${suffix}`, listed + rest)];
}

function controlPointProperties(points: Float64Array, size: string): Property[] {
  const count = points.length / 4;
  const isRational = points.some((value, i) => i % 4 === 3 && value !== points[3]);
  const children = Array.from({ length: Math.min(count, MOST_LISTED) }, (_, i) => {
    const [x, y, z, w] = points.subarray(4 * i, 4 * i + 4);
    const point = vectorProperty(String(i), [x / w, y / w, z / w]);
    return isRational ? { ...point, value: `${point.value}; weight ${figure(w)}` } : point;
  });
  if (count > MOST_LISTED) children.push(property('…', `${countOf(count - MOST_LISTED, 'point')} more`));
  return [property('Rational', isRational), property('Control points', size, { children })];
}

function formProperties({ form }: Surface): Property[] {
  switch (form.type) {
    case 'plane':
      return [vectorProperty('Point', form.point), vectorProperty('Normal', form.normal)];
    case 'cylinder':
      return [
        numberProperty('Radius', form.radius),
        vectorProperty('Axis', form.axis),
        vectorProperty('Point on axis', form.point),
      ];
    case 'cone': {
      const angle = property('Half angle', `${figure((form.halfAngle * 180) / Math.PI)}°`);
      return [angle, vectorProperty('Axis', form.axis), vectorProperty('Apex', form.apex)];
    }
    case 'sphere':
      return [numberProperty('Radius', form.radius), vectorProperty('Centre', form.center)];
    case 'torus':
      return [
        numberProperty('Major radius', form.majorRadius),
        numberProperty('Minor radius', form.minorRadius),
        vectorProperty('Axis', form.axis),
        vectorProperty('Centre', form.center),
      ];
    case 'spline': {
      const { u, v, points } = form.spline;
      const net = controlPointProperties(points, `${u.count} × ${v.count}`);
      return [...basisProperties(u, ' in u'), ...basisProperties(v, ' in v'), ...net];
    }
    default:
      return [];
  }
}

export function surfaceDefinition(surface: Surface): Property[] {
  return [
    ...formProperties(surface),
    ...intervalProperty('u', surface.domainU),
    ...intervalProperty('v', surface.domainV),
  ];
}

export function curveDefinition({ form, domain }: Curve): Property[] {
  const range = intervalProperty('Parameter', domain);
  if (form.type === 'circle') {
    return [
      numberProperty('Radius', form.radius),
      vectorProperty('Centre', form.center),
      vectorProperty('Axis', form.axis),
      ...range,
    ];
  }
  if (form.type !== 'spline') return range;
  const { basis, points } = form.spline;
  return [...basisProperties(basis, ''), ...controlPointProperties(points, String(basis.count)), ...range];
}
