<script lang="ts">
  import type { PageCommandId } from '../../shared/commands/all-commands';
  import { describeCommand, isChecked, isEnabled, runCommand } from '../state/commands.svelte';
  import type { Icon } from './icon';
  import IconButton from './IconButton.svelte';

  const { command, icon }: { command: PageCommandId; icon: Icon } = $props();
</script>

<IconButton
  {icon}
  {...describeCommand(command)}
  pressed={isChecked(command) || undefined}
  disabled={!isEnabled(command)}
  onclick={() => runCommand(command)}
/>
