/** Every field that a primitive stores besides its vertices. */
import type { NodeId, Property, PropertyGroup } from '../../../../shared/document/outline';
import { property, propertyGroup, type PropertyValue } from '../../common/outline-nodes';
import { listText, numbersText, numberText } from '../model/attribute-text';
import { groupSize, type ParticleSettings } from '../model/geometry';
import type { Basis, GridShape, PasteFeature, Profiles, Shape, VolumeShape } from '../model/shapes';

const MOST_LISTED = 200;

type Fields = Record<string, PropertyValue | undefined>;

export function shapeProperties(shape: Shape, linkTo: (primitive: number) => NodeId | undefined): PropertyGroup[] {
  const groups = 'transform' in shape ? [transformGroup(shape.transform)] : [];
  if (shape.type === 'grid') return gridProperties(shape);
  if (shape.type === 'curve') return [propertyGroup('Basis', basisFields(shape.basis))];
  if (shape.type === 'particles') return [particleProperties(shape.settings)];
  if (shape.type === 'unknown')
    return [{ title: 'Fields', properties: shape.fields.map(([name, text]) => property(name, text)) }];
  if (shape.type === 'paste') {
    return [
      {
        title: 'Pasted surfaces',
        properties: shape.features.slice(0, MOST_LISTED).map((feature) => featureProperty(feature, linkTo)),
      },
    ];
  }
  return [propertyGroup('Shape', fieldsOf(shape)), ...groups].filter(({ properties }) => properties.length > 0);
}

function fieldsOf(shape: Shape): Fields {
  switch (shape.type) {
    case 'tube':
      return { Taper: numberText(shape.taper), Caps: shape.hasCaps };
    case 'meta': {
      const [across, along] = shape.exponents?.map(numberText) ?? [];
      return { Kernel: shape.kernel, Weight: numberText(shape.weight), 'XY exponent': across, 'Z exponent': along };
    }
    case 'triangle':
      return { Order: shape.order };
    case 'soup':
      return { Polygons: shape.sizes.length, Corners: shape.corners.length };
    case 'volume':
      return volumeFields(shape);
    case 'packed':
      return {
        File: shape.fileName,
        Fragment: shape.fragment && `${shape.fragment.attribute} = ${shape.fragment.name}`,
        Pivot: numbersText(shape.pivot),
        Bounds: shape.box && numbersText(shape.box),
        'Viewport detail': shape.viewportLod,
        'Uses point instancing': shape.usesPointInstancing,
      };
    default:
      return {};
  }
}

function transformGroup(transform: number[]): PropertyGroup {
  const row = (first: number): string => numbersText(transform.slice(first, first + 3));
  return propertyGroup('Transform', { 'X axis': row(0), 'Y axis': row(3), 'Z axis': row(6) });
}

function volumeFields({ resolution, voxels, border, tolerance, display, taper }: VolumeShape): Fields {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < voxels.length; i++) {
    if (voxels[i] < least) least = voxels[i];
    if (voxels[i] > most) most = voxels[i];
  }
  return {
    Resolution: resolution.join(' × '),
    Values: least <= most ? `${numberText(least)} to ${numberText(most)}` : 'none',
    Border: `${border.type}, ${numberText(border.value)}`,
    'Compression tolerance': numberText(tolerance),
    'Display mode': display.mode,
    'Iso value': numberText(display.iso),
    'Display density': numberText(display.density),
    Taper: numbersText(taper),
  };
}

export function particleProperties(settings: ParticleSettings): PropertyGroup {
  return propertyGroup('Particle settings', {
    Type: settings.type,
    Size: numberText(settings.size),
    'Motion blur': settings.hasMotionBlur,
    'Blur time': numberText(settings.blurTime),
    'Sphere normals': settings.hasSphereNormals,
    Virtual: settings.isVirtual,
  });
}

function basisFields({ type, order, touchesEnds, knots }: Basis): Fields {
  return {
    Type: type === 'nurbs' ? 'NURBS' : 'Bezier',
    Order: order,
    'Touches its ends': type === 'nurbs' ? touchesEnds : undefined,
    Knots: knots ? numbersText(knots, MOST_LISTED) : 'uniform',
  };
}

function gridProperties({ columns, rows, wrapsU, wrapsV, connectivity, bases, profiles }: GridShape): PropertyGroup[] {
  return [
    propertyGroup('Grid', {
      Columns: columns,
      Rows: rows,
      'Wraps in U': wrapsU,
      'Wraps in V': wrapsV,
      Connectivity: connectivity,
    }),
    ...(bases ? [propertyGroup('U basis', basisFields(bases.u)), propertyGroup('V basis', basisFields(bases.v))] : []),
    ...(profiles ? [{ title: 'Profiles', properties: profileProperties(profiles) }] : []),
  ];
}

function profileProperties({ curves, trimLevel, regions }: Profiles): Property[] {
  const { primitives, positions, weights, vertexPoints, groups } = curves;
  const profiles = Array.from({ length: Math.min(primitives.count, MOST_LISTED) }, (_, profile) => {
    const shape = primitives.shapeOf(profile);
    const points = primitives.verticesOf(profile).map((vertex) => vertexPoints[vertex]);
    const pointText = (i: number): string =>
      `(${numbersText([positions[3 * points[i]], positions[3 * points[i] + 1], weights?.[points[i]] ?? 1])})`;
    const fields = { Closed: primitives.isClosed(profile), ...(shape?.type === 'curve' && basisFields(shape.basis)) };
    const { properties } = propertyGroup('', { ...fields, 'Points (u, v, w)': listText(points.length, pointText) });
    return property(`Profile ${profile}`, primitives.kindOf(profile), { children: properties });
  });
  const trims = regions.slice(0, MOST_LISTED).map(({ isNatural, pieces }, i) => {
    const pieceText = (k: number): string => {
      const { profile, start, end } = pieces[k];
      return Number.isFinite(start)
        ? `profile ${profile} from ${numberText(start)} to ${numberText(end)}`
        : `all of profile ${profile}`;
    };
    return property(`Trim region ${i}`, `${listText(pieces.length, pieceText)}${isNatural ? ' (natural)' : ''}`);
  });
  const sizes = [...groups.point, ...groups.primitive].map((group) =>
    property(`Group ${group.name}`, groupSize(group)),
  );
  const counts = propertyGroup('', {
    Profiles: primitives.count,
    'Trim regions': regions.length,
    'Trim level': trimLevel,
  });
  return [...counts.properties, ...trims, ...profiles, ...sizes];
}

function featureProperty(feature: PasteFeature, linkTo: (primitive: number) => NodeId | undefined): Property {
  const { primitive, height, isUpward, domainMap } = feature;
  const mapName = domainMap.length === 6 ? 'Linear map' : 'Bilinear map';
  const { properties } = propertyGroup('', {
    Height: numberText(height),
    Upward: isUpward,
    [mapName]: numbersText(domainMap),
  });
  return property('Feature', `Primitive ${primitive}`, { link: linkTo(primitive), children: properties });
}
