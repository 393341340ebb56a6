<template>
  <span class="badge" title="Generated data, not observations">simulated</span>
</template>

<style scoped>
.badge {
  background: var(--simulated-wash);
  color: var(--simulated);
}
</style>
