import { ChartSpline, Database, Dices, Globe, Grid2x2X, Layers, UnfoldVertical } from '@lucide/vue'
import { defineAsyncComponent, type Component } from 'vue'
import type { ViewName } from '@shared/api/desktop-bridge'

interface View {
  label: string
  icon: Component
  component: Component
}

function view(label: string, icon: Component, load: () => Promise<{ default: Component }>): View {
  return { label, icon, component: defineAsyncComponent(load) }
}

/** In the order of the rail. Each loads when it is first opened. */
export const VIEWS: Record<ViewName, View> = {
  library: view('Library', Database, () => import('../views/library/LibraryView.vue')),
  stations: view('Stations', Globe, () => import('../views/stations/StationsView.vue')),
  gaps: view('Gaps', Grid2x2X, () => import('../views/gaps/GapsView.vue')),
  breaks: view('Breaks', UnfoldVertical, () => import('../views/breaks/BreaksView.vue')),
  methods: view('Methods', ChartSpline, () => import('../views/methods/MethodsView.vue')),
  profile: view('Profile', Layers, () => import('../views/profile/ProfileView.vue')),
  simulate: view('Simulate', Dices, () => import('../views/simulate/SimulateView.vue')),
}
