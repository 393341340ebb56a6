import { SAMPLE_GROUP, SAMPLE_NETWORK } from '@core/samples/sample-network'
import { useHoldings } from '../../stores/holdings'
import { useImports } from '../../stores/imports'
import { useSelection } from '../../stores/selection'
import { useBreaksSettings } from './breaks-settings'

/** Gives the action that loads the simulated network, and sets the form for it. */
export function useSampleNetwork(): () => Promise<void> {
  const [holdings, imports, selection] = [useHoldings(), useImports(), useSelection()]
  const { form } = useBreaksSettings()
  return async () => {
    await imports.loadSampleNetwork()
    const [{ id: name }] = SAMPLE_NETWORK
    if (holdings.held.every(({ id }) => id !== name)) return
    selection.selectIn({ kind: 'station', name })
    selection.variable = 'temperature'
    form.scope = `group:${SAMPLE_GROUP}`
  }
}
