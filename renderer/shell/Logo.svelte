<script lang="ts">
  const { size }: { size: number } = $props();
</script>

<svg width={size} height={size} viewBox="0 0 48 48" aria-hidden="true">
  <rect width="48" height="48" rx="11" fill="#2468e5" />
  <path d="M24 10 36 17 24 24 12 17Z" fill="#fff" />
  <path d="M12 17 24 24V38L12 31Z" fill="#c3d8ff" />
  <path d="M36 17V31L24 38V24Z" fill="#8ab3fb" />
</svg>
