<template>
  <span class="badge" title="Adjusted for breaks, and so not as observed">adjusted</span>
</template>
