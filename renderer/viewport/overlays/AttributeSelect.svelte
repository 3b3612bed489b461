<script lang="ts">
  import { TABLE_NAMES, type TableName } from '../../../shared/document/table';
  import { attributeChoices, type AttributeChoice } from '../state/tools.svelte';

  interface Props {
    table: TableName;
    name: string;
    onlyVectors?: boolean;
    onchange(choice: { table: TableName; name: string }): void;
  }

  const { table, name, onlyVectors = false, onchange }: Props = $props();
  let choices = $state.raw<AttributeChoice[]>([]);

  $effect(() => {
    void attributeChoices().then((all) => (choices = all.filter(({ isVector }) => isVector || !onlyVectors)));
  });

  function choose({ currentTarget }: { currentTarget: HTMLSelectElement }): void {
    const choice = choices[Number(currentTarget.value)];
    onchange({ table: choice.table, name: choice.name });
  }
</script>

<select aria-label="Attribute" onchange={choose}>
  {#each TABLE_NAMES.filter((group) => choices.some((choice) => choice.table === group)) as group (group)}
    <optgroup label={group[0].toUpperCase() + group.slice(1)}>
      {#each choices as choice, index (index)}
        {#if choice.table === group}
          <option value={index} selected={group === table && choice.name === name}>
            {choice.name}{choice.isWhole && !onlyVectors ? ' (length)' : ''}
          </option>
        {/if}
      {/each}
    </optgroup>
  {/each}
</select>
