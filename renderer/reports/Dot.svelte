<script lang="ts">
  const { tone }: { tone: 'error' | 'warning' | 'success' } = $props();
</script>

<span style:background="var(--{tone})"></span>

<style>
  span {
    display: inline-block;
    width: 7px;
    height: 7px;
    margin: 0 7px 1px 2px;
    border-radius: 50%;
  }
</style>
