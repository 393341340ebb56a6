import { DataError } from '@core/errors'
import type { profileCalls } from '@shared/api/profile'
import { nounsOf } from '@shared/records/record'
import { analyseRecord } from '../analyses/profile/analyse'
import { planProfile } from '../analyses/profile/plan'
import { analyses, openAnalysis, saveAnalysis } from '../analyses/profile/saved'
import { fanOut } from './fan-out'
import { inMain, type Implementations } from './implementation'

export const profiles: Implementations<typeof profileCalls> = {
  profile: inMain({ planProfile, analyseRecord }, async (given, context) => {
    const { planned, ...about } = await context.run('planProfile', given)
    const inputs = planned.map((one) => ({
      request: about.request,
      regressors: about.regressors,
      planned: one,
    }))
    const records =
      inputs.length === 1
        ? [await context.run('analyseRecord', inputs[0])]
        : await fanOut(context, 'analyseRecord', inputs, (done) =>
            context.report({
              message: `${done} of ${inputs.length} ${nounsOf(about.named)[1]}`,
              fraction: done / inputs.length,
            }),
          )
    const { lack } = records[0]
    if (lack && records.every((record) => record.lack)) throw new DataError(lack)
    return { ...about, records }
  }),
  saveAnalysis,
  openAnalysis,
  listAnalyses: (_, { library }) => analyses.list(library()),
  removeAnalysis: ({ name }, { library }) => analyses.remove(library(), name),
}
