import type { Component } from 'svelte';

/** One of the Lucide icons. */
export type Icon = Component<{ size?: number; strokeWidth?: number }>;
