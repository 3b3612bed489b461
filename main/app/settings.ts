import { closeSync, fsyncSync, mkdirSync, openSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { failureText } from '../files/file-errors';

export const SETTINGS_VERSION = 1;
const RECENT_FILES = 12;
const SAVE_DELAY_MILLISECONDS = 400;

export const preferencesSchema = v.record(
  v.string(),
  v.union([v.string(), v.pipe(v.number(), v.finite()), v.boolean()]),
);

/** Loose, so that fields which a later release added are written back as they came. */
const settingsSchema = v.looseObject({
  version: v.pipe(v.number(), v.integer(), v.minValue(1)),
  theme: v.optional(v.picklist(['system', 'light', 'dark']), 'system'),
  reloadOnChange: v.optional(v.boolean(), true),
  window: v.optional(v.object({ width: v.number(), height: v.number(), maximized: v.boolean() }), {
    width: 1360,
    height: 860,
    maximized: false,
  }),
  recent: v.optional(v.array(v.string()), []),
  exportFolder: v.optional(v.string()),
  preferences: v.optional(preferencesSchema, {}),
});

export type Settings = v.InferOutput<typeof settingsSchema>;

export class SettingsStore {
  current: Settings = v.parse(settingsSchema, { version: SETTINGS_VERSION });
  /** What the user should be told about loading. */
  notice: string | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly file: string,
    private readonly onSaveFailure: (message: string) => void = () => {},
  ) {
    try {
      this.current = v.parse(settingsSchema, JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') this.keepAside();
    }
  }

  update(changes: Partial<Settings>): void {
    this.current = { ...this.current, ...changes };
    this.timer ??= setTimeout(() => this.flush(), SAVE_DELAY_MILLISECONDS);
  }

  addRecent(file: string): void {
    this.update({ recent: [file, ...this.current.recent.filter((other) => other !== file)].slice(0, RECENT_FILES) });
  }

  /** Writes what has changed, through a temporary file so that a crash leaves the old settings whole. */
  flush(): void {
    if (!this.timer) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    try {
      mkdirSync(path.dirname(this.file), { recursive: true });
      const descriptor = openSync(`${this.file}.tmp`, 'w');
      try {
        writeFileSync(descriptor, `${JSON.stringify(this.current, null, 2)}\n`);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      renameSync(`${this.file}.tmp`, this.file);
    } catch (error) {
      this.onSaveFailure(`The settings could not be saved: ${failureText(error)}`);
    }
  }

  private keepAside(): void {
    const aside = this.file.replace(/(\.json)?$/, `.damaged-${Date.now()}.json`);
    try {
      renameSync(this.file, aside);
      this.notice = `The settings file was damaged, so defaults are in use. It was kept as ${aside}`;
    } catch (error) {
      this.notice = `The settings file could not be read, so defaults are in use: ${failureText(error)}`;
    }
  }
}
