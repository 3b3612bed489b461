import type { AppEvents, AppState } from '../../shared/ipc/app-contract';

/** What the application last said. `state` is set before any component is mounted. */
class App {
  state = $state.raw<AppState>({
    version: '',
    runtime: '',
    platform: 'linux',
    theme: 'system',
    preferences: {},
    recent: [],
    samples: [],
  });
  /** Derived, so that the view is not drawn again for news such as a recent file. */
  readonly isRendering: boolean = $derived(this.state.render !== undefined);
  task = $state.raw<AppEvents['task']>(null);
}

export const app = new App();
