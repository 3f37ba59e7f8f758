import { type HedgeOutcome, type HedgeTrial, simulateHedge } from '../../src-engine/models/behaviour/hedge-risk.ts';
import type { MarketInputs } from '../book/markets.ts';
import type { BehaviouralRecord } from '../book/prepayment-settings.ts';
import type { FileAnswers } from '../files/answers.ts';
import { readPoolHistory } from '../files/pool-history.ts';
import { readUpload, type Upload } from '../imports/uploads.ts';
import type { BookVersion } from '../store/selection.ts';
import type { TaskContext } from '../tasks.ts';
import { type FitReport, reportFit } from './fit-report.ts';
import { outlookOf, type PrepaymentOutlook } from './outlook.ts';
import { caseOf, type StudyRequest, type Subject, subjectOf } from './subject.ts';

interface Study {
  book: BookVersion;
  inputs: MarketInputs;
  request: StudyRequest;
}

export const subject = async ({ book, inputs, request }: Study, { openStore }: TaskContext): Promise<Subject> =>
  subjectOf(await openStore(), book, inputs, request);

export const outlook = async (study: Study, context: TaskContext): Promise<PrepaymentOutlook> =>
  outlookOf(await subject(study, context));

export const hedgeOutcomes = (input: { subject: Subject; trial: HedgeTrial; paths: number[] }): HedgeOutcome[] =>
  simulateHedge(...caseOf(input.subject), input.trial, input.paths);

export const fit = async (input: { file: Upload; answers: FileAnswers; held: BehaviouralRecord }): Promise<FitReport> =>
  reportFit(await readPoolHistory(await readUpload(input.file), input.answers), input.held);
