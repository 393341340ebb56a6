<script setup lang="ts">
import { CloudDownload, FileInput, Sparkles } from '@lucide/vue'
import { useImports } from '../../stores/imports'

defineEmits<{ download: [] }>()

const imports = useImports()
</script>

<template>
  <div class="welcome panel fill">
    <div class="content">
      <div class="intro">
        <h2>Welcome to Aloft</h2>
        <p class="muted">
          Aloft keeps radiosonde archives on your own computer, shows where their gaps are, compares
          ways of finding a trend in spite of them, and draws trend profiles that you can publish.
        </p>
      </div>
      <div class="ways">
        <section>
          <Sparkles />
          <h3>Try it first</h3>
          <p class="muted">
            Three simulated polar stations with known trends, a simulated network to homogenise, and
            the real Mauna Loa CO₂ record. No connection is needed.
          </p>
          <div class="row">
            <button class="button primary" @click="imports.loadSamples()">Load sample data</button>
          </div>
        </section>
        <section>
          <FileInput />
          <h3>Bring your files</h3>
          <p class="muted">
            IGRA soundings or monthly means, zipped or not, tables as CSV, text or Excel, or NetCDF.
            You can also drop them on this window.
          </p>
          <div class="row">
            <button class="button" @click="imports.chooseAndImport('files')">Import files…</button>
            <button class="button" @click="imports.chooseAndImport('folder')">
              Import folder…
            </button>
          </div>
        </section>
        <section>
          <CloudDownload />
          <h3>Fetch a station</h3>
          <p class="muted">
            Any station of NOAA’s Integrated Global Radiosonde Archive (IGRA). Aloft goes online
            only when you ask it to.
          </p>
          <div class="row">
            <button class="button" @click="$emit('download')">Download…</button>
          </div>
        </section>
      </div>
    </div>
  </div>
</template>

<style scoped>
.welcome {
  display: flex;
  padding: 20px;
  overflow: auto;
}

.content {
  display: grid;
  gap: 28px;
  max-width: 900px;
  margin: auto;
}

.intro {
  max-width: 620px;
  margin: 0 auto;
  font-size: 14.5px;
  text-align: center;
  text-wrap: balance;
}

h2 {
  margin-bottom: 8px;
  font-size: 26px;
  letter-spacing: -0.02em;
}

.ways {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 14px;
}

section {
  display: grid;
  grid-template-rows: auto auto 1fr auto;
  gap: 8px;
  padding: 18px;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--raised);
}

section > svg.lucide {
  width: 22px;
  height: 22px;
  color: var(--accent);
}

h3 {
  font-size: 14px;
}

.row {
  margin-top: 6px;
}
</style>
