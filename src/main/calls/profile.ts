import { DataError } from '@core/errors'
import type { profileCalls, ProfileRequest } from '@shared/api/profile'
import type { ProfileSubject } from '@shared/api/profile-results'
import { planProfile } from '../analyses/profile/plan'
import { ANALYSIS, openAnalysis, saveAnalysis } from '../analyses/profile/saved'
import { analyseSubject } from '../analyses/profile/subject'
import type { TaskContext } from '../engine/task'
import { listDocuments, removeDocument } from '../library/documents'
import { fanOut } from './fan-out'
import { inMain, type Implementations } from './implementation'

export const profiles: Implementations<typeof profileCalls> = {
  profile: inMain(
    {
      plan: (request: ProfileRequest, { library }: TaskContext) => planProfile(library(), request),
      analyse: (
        { request, subject }: { request: ProfileRequest; subject: ProfileSubject },
        { library }: TaskContext,
      ) => analyseSubject(library(), request, subject),
    },
    async (given, context) => {
      const { request, subjects: planned } = await context.run('plan', given)
      const inputs = planned.map((subject) => ({ request, subject }))
      const subjects =
        inputs.length === 1
          ? [await context.run('analyse', inputs[0])]
          : await fanOut(context, 'analyse', inputs, (done) =>
              context.report({
                message: `${done} of ${inputs.length} stations`,
                fraction: done / inputs.length,
              }),
            )
      const { failure } = subjects[0]
      if (failure && subjects.every((subject) => subject.failure)) throw new DataError(failure)
      return { request, subjects }
    },
  ),
  saveAnalysis: ({ name, request }, { library }) => saveAnalysis(library(), name, request),
  openAnalysis: ({ name }, { library }) => openAnalysis(library(), name),
  listAnalyses: (_, { library }) => listDocuments(library(), ANALYSIS),
  removeAnalysis: ({ name }, { library }) => void removeDocument(library(), ANALYSIS, name),
}
