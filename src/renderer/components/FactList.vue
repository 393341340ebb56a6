<script setup lang="ts">
// Facts without a value are left out.
defineProps<{ facts: Record<string, string | number | false | null | undefined> }>()
</script>

<template>
  <dl>
    <template v-for="(value, name) in facts" :key="name">
      <template v-if="value">
        <dt class="muted">{{ name }}</dt>
        <dd>{{ value }}</dd>
      </template>
    </template>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: max-content 1fr;
  gap: 4px 14px;
  margin: 0;
}

dd {
  margin: 0;
}
</style>
