<script setup lang="ts">
import TabBar from '../../components/TabBar.vue'
import { PROFILE_TABS, useNavigation } from '../../stores/navigation'
import ProfileFrame from './ProfileFrame.vue'

const navigation = useNavigation()
</script>

<template>
  <ProfileFrame title="Profile">
    <TabBar v-model="navigation.profileTab" label="What to show" :tabs="PROFILE_TABS" />
  </ProfileFrame>
</template>
