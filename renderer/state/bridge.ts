import type { Bridge } from '../../shared/ipc/app-contract';

declare global {
  interface Window {
    shapescope: Bridge;
  }
}

export const bridge: Bridge = window.shapescope;
