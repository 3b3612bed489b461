<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';

  interface Props extends HTMLInputAttributes {
    label: string;
    value: number;
    min?: number;
    max?: number;
  }

  let { label, value = $bindable(), min = 0, max = 1, step = 'any', ...rest }: Props = $props();
</script>

<input
  type="range"
  aria-label={label}
  {min}
  {max}
  {step}
  bind:value
  style:--filled="{(100 * (value - min)) / (max - min || 1)}%"
  {...rest}
/>

<style>
  input {
    flex: 1;
    width: 100%;
    min-width: 60px;
    height: 20px;
    border-radius: var(--radius);
    background: none;
    outline-offset: 1px;
    appearance: none;
  }
  input::-webkit-slider-runnable-track {
    height: 3px;
    border-radius: 2px;
    background: linear-gradient(to right, var(--accent) var(--filled), var(--border-strong) var(--filled));
  }
  input::-webkit-slider-thumb {
    width: 13px;
    height: 13px;
    margin-top: -5px;
    border: 2px solid var(--accent);
    border-radius: 50%;
    background: var(--surface-raised);
    appearance: none;
  }
</style>
