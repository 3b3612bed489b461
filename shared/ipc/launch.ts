import type { AppState, OpenOptions } from './app-contract';

/** What the command line asks of the application besides files. */
export interface Launch {
  options: OpenOptions;
  /** Draw the one file into `output` and quit. */
  render?: NonNullable<AppState['render']> & { output: string };
}

/** Holds a Launch as JSON, which keeps a password out of the application's list of arguments. */
export const LAUNCH_VARIABLE = 'SHAPESCOPE_LAUNCH';

/** A rendering application reports on lines of standard output that start with this. */
export const RENDER_REPORT_PREFIX = 'shapescope-report:';

export interface RenderReport {
  severity: 'error' | 'warning';
  message: string;
}
