<script setup lang="ts">
import TabBar from '../../components/TabBar.vue'
import { useNavigation } from '../../stores/navigation'

const navigation = useNavigation()

const TABS = [
  { name: 'network', label: 'Network' },
  { name: 'station', label: 'Station' },
  { name: 'steps', label: 'Record alone' },
] as const
</script>

<template>
  <TabBar v-model="navigation.breaksTab" label="What to show" :tabs="TABS" />
</template>
