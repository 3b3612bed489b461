export const FLAGS = {
  json: { help: 'one JSON object for each file, one to a line' },
  depth: { value: 'N', help: 'stop at this depth; the root is 0' },
  of: { value: 'TABLE', help: 'points, vertices, primitives or detail' },
  force: { help: 'replace an existing OUT and its side files' },
  text: { help: 'write the text form of STL and PLY' },
  all: { help: 'include hidden things' },
  unit: { value: 'mm|cm|m|in', help: 'convert to this unit' },
  up: { value: 'y|z', help: 'turn the model so that this axis is up' },
  tolerance: { value: 'T', help: "in model units; by default a millionth of A's diagonal" },
  size: { value: 'WxH', help: 'in pixels; by default 1280x960' },
  view: { value: 'NAME', help: 'a stored view, or front, back, left, right, top, bottom or iso' },
  transparent: { help: 'leave out the background' },
  model: { value: 'N', help: 'which model of a PDF, from 1; by default the first that holds PRC' },
  password: { value: 'P', help: 'for an encrypted PDF' },
  remesh: { help: 'mesh exact geometry even where a mesh is stored' },
  deviation: { value: 'D', help: 'how far a mesh may stray from a curved surface, in model units' },
} as const satisfies Record<string, { value?: string; help: string }>;

export type FlagName = keyof typeof FLAGS;

export const READING_FLAGS: FlagName[] = ['model', 'password', 'remesh', 'deviation'];

interface CommandUsage {
  operands: string;
  /** The fewest and the most operands. */
  count: [number, number];
  flags: FlagName[];
  help: string;
}

export const COMMANDS = {
  window: { operands: '[FILE...]', count: [0, Infinity], flags: [], help: 'open the window' },
  info: { operands: 'FILE...', count: [1, Infinity], flags: ['json'], help: 'a summary of each file' },
  tree: { operands: 'FILE', count: [1, 1], flags: ['json', 'depth'], help: 'the model tree' },
  table: { operands: 'FILE', count: [1, 1], flags: ['of'], help: 'a table, as CSV on standard output' },
  convert: {
    operands: 'IN OUT',
    count: [2, 2],
    flags: ['force', 'text', 'all', 'unit', 'up'],
    help: "write the format that OUT's extension names",
  },
  check: { operands: 'FILE...', count: [1, Infinity], flags: ['json'], help: 'every problem found' },
  diff: { operands: 'A B', count: [2, 2], flags: ['json', 'tolerance'], help: 'what differs, and by how much' },
  render: {
    operands: 'FILE OUT.png',
    count: [2, 2],
    flags: ['force', 'size', 'view', 'transparent'],
    help: 'draw a picture',
  },
} satisfies Record<string, CommandUsage>;

export type CommandName = keyof typeof COMMANDS;

function flagSynopsis(name: FlagName): string {
  const flag = FLAGS[name];
  return 'value' in flag ? `--${name} ${flag.value}` : `--${name}`;
}

export function synopsis(name: CommandName): string {
  const { operands, flags }: CommandUsage = COMMANDS[name];
  const options = flags.map((flag) => (flag === 'of' ? flagSynopsis(flag) : `[${flagSynopsis(flag)}]`));
  return ['shapescope', ...(name === 'window' ? [] : [name]), operands, ...options].join(' ');
}

/** The help of one command, or of all. */
export function helpLines(name: CommandName): string[] {
  const shown = name === 'window' ? (Object.keys(COMMANDS) as CommandName[]) : [name];
  const ownFlags = [...new Set(shown.flatMap((command): FlagName[] => COMMANDS[command].flags))];
  const describe = (flag: FlagName): string => `  ${flagSynopsis(flag).padEnd(20)}${FLAGS[flag].help}`;
  return [
    'Inspects PRC, 3D PDF, Houdini, LaWGS and BezierView files.',
    '',
    'Usage:',
    ...shown.flatMap((command) => [`  ${synopsis(command)}`, `      ${COMMANDS[command].help}`]),
    '',
    'Options:',
    ...ownFlags.map(describe),
    `  ${'--help, --version'.padEnd(20)}print this, or the version`,
    '',
    'Wherever a file is read:',
    ...READING_FLAGS.map(describe),
    '',
    'Exit status: 0 on success; 1 if a file cannot be read in full, if check finds an error',
    'or if diff finds a difference; 2 for wrong usage.',
  ];
}
