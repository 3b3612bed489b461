import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [svelte({ configFile: false })],
  test: {
    include: ['test/**/*.test.ts'],
    // These change the machine; `npm run test:system` asks for them.
    exclude: process.env.SHAPESCOPE_SYSTEM_TESTS ? [] : ['test/system/**'],
    // Vitest would leave a core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000 } },
  },
});
