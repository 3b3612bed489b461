/** A window is not trusted: what it sends is checked against these before anything is done with it. */
import * as v from 'valibot';
import { TABLE_NAMES } from '../../shared/document/table';
import type { InputOf, RequestName } from '../../shared/ipc/decoder-requests';

export const index = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const positive = v.pipe(v.number(), v.finite(), v.gtValue(0));
const pageSize = v.pipe(index, v.maxValue(1 << 20));
const node = v.pipe(v.string(), v.regex(/^(model|file)(\/\d+)*$/));
const table = v.picklist(TABLE_NAMES);
const point = v.tuple([v.number(), v.number(), v.number()]);
const hit = v.object({ instance: index, piece: index, point });
const nothing = v.object({});

export const columns = v.array(v.string());

export const query = v.object({
  table,
  sort: v.optional(v.object({ column: v.string(), descending: v.boolean() })),
  filter: v.optional(v.string()),
  group: v.optional(v.string()),
});

export const exportScope = v.object({
  options: v.object({
    scope: v.picklist(['all', 'visible', 'selection']),
    text: v.optional(v.boolean()),
    unit: v.optional(v.picklist(['mm', 'cm', 'm', 'in'])),
    up: v.optional(v.picklist(['y', 'z'])),
    deviation: v.optional(positive),
  }),
  chosen: v.optional(
    v.object({
      instances: v.array(v.object({ instance: index, elements: v.optional(v.instance(Uint32Array)) })),
      annotations: v.optional(v.array(index)),
      volumes: v.optional(v.array(index)),
    }),
  ),
});

export const REQUEST_SCHEMAS: { [Name in RequestName]: v.GenericSchema<unknown, InputOf<Name>> } = {
  children: v.object({ node, first: index, count: pageSize }),
  lineage: v.object({ node }),
  details: v.object({ node }),
  footprint: v.object({ nodes: v.array(node) }),
  identify: hit,
  tableInfo: v.object({ table }),
  tablePage: v.object({ query, columns, first: index, count: pageSize }),
  tablePosition: v.object({ query, row: index }),
  tableStatistics: v.object({ query, column: v.string() }),
  tableText: v.object({ table, columns, rows: v.array(index) }),
  rowFootprint: v.object({ table, rows: v.array(index) }),
  field: v.variant('type', [
    v.object({ type: v.literal('attribute'), table, name: v.string() }),
    v.object({ type: v.literal('curvature'), kind: v.picklist(['gaussian', 'mean', 'minimum', 'maximum']) }),
    v.object({ type: v.literal('distance') }),
  ]),
  arrows: v.object({ table, name: v.string(), limit: pageSize }),
  nearbyRows: v.object({ table, point, limit: pageSize }),
  controlNets: nothing,
  surfaceReading: hit,
  exactForm: hit,
  continuity: nothing,
  measure: v.object({ nodes: v.array(node) }),
  search: v.object({ text: v.string(), limit: pageSize }),
  partsList: nothing,
  streamPage: v.object({ stream: index, first: index, count: pageSize }),
  lineOfByte: v.object({ stream: index, byte: index }),
  nodeAtBit: v.object({ stream: index, bit: index, selected: v.optional(node) }),
  check: nothing,
  exportChoices: exportScope,
};

export const callEnvelope = v.object({
  id: v.number(),
  name: v.picklist(Object.keys(REQUEST_SCHEMAS) as RequestName[]),
  input: v.unknown(),
});
