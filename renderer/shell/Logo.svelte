<!-- @component The drawing of packaging/icon.svg. -->
<script lang="ts">
  const { size }: { size: number } = $props();
</script>

<svg width={size} height={size} viewBox="24 24 464 464" aria-hidden="true">
  <rect x="24" y="24" width="464" height="464" rx="104" fill="#1d2330" />
  <path d="M338 338l76 76" stroke="#f2f5fa" stroke-width="44" stroke-linecap="round" />
  <circle cx="236" cy="236" r="140" fill="#273043" stroke="#f2f5fa" stroke-width="24" />
  <path d="M236 144l80 46-80 46-80-46z" fill="#a9ccff" />
  <path d="M156 190l80 46v92l-80-46z" fill="#5b9bf8" />
  <path d="M316 190l-80 46v92l80-46z" fill="#2f6fdb" />
</svg>
