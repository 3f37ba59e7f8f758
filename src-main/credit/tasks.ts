import type { YieldCurveRecord } from '../book/yield-curve-record.ts';
import type { FileAnswers } from '../files/answers.ts';
import { readBonds } from '../files/bonds.ts';
import type { InputFile } from '../files/input.ts';
import type { TaskContext } from '../tasks.ts';
import { creditCoverage } from './assignments.ts';
import { adjustBondFlows, type SplitOptions, studyBonds, type StudyOptions } from './bond-study.ts';
import { fitGovernmentFile } from './government-curve.ts';
import { listCreditCurves, portfolioYieldCurve } from './portfolio-curves.ts';
import { studyWorkbook } from './study-workbook.ts';

interface BondRequest<Options> {
  portfolioId: number;
  file: InputFile;
  answers: FileAnswers;
  options: Options;
}

/** Without `yieldCurve`, the portfolio's own on the date of the prices. */
type StudyRequest = BondRequest<StudyOptions> & { yieldCurve?: YieldCurveRecord };

async function bondMarket({ portfolioId, file, answers, yieldCurve }: StudyRequest, { openStore }: TaskContext) {
  const store = await openStore();
  const bonds = await readBonds(file, answers, yieldCurve?.asOf ?? store.portfolios.get(portfolioId).asOf);
  return { bonds, riskFree: yieldCurve ?? portfolioYieldCurve(store, portfolioId, bonds.asOf, bonds.currency) };
}

export async function fitBondFile(request: StudyRequest, context: TaskContext) {
  const { bonds, riskFree } = await bondMarket(request, context);
  return studyBonds(bonds, riskFree, request.options, context.progress);
}

export const exportStudy = async (request: StudyRequest, context: TaskContext) =>
  studyWorkbook(await fitBondFile(request, context));

export async function flowsOfBond(request: StudyRequest & { id: string }, context: TaskContext) {
  const { bonds, riskFree } = await bondMarket(request, context);
  return adjustBondFlows(bonds, riskFree, request.options, request.id);
}

export async function fitGovernment(request: BondRequest<SplitOptions>, { openStore }: TaskContext) {
  const { asOf } = (await openStore()).portfolios.get(request.portfolioId);
  return fitGovernmentFile(request.file, request.answers, request.options, asOf);
}

export const creditCurves = async (portfolioId: number, { openStore }: TaskContext) =>
  listCreditCurves(await openStore(), portfolioId);

export const coverage = async (portfolioId: number, { openStore }: TaskContext) =>
  creditCoverage(await openStore(), portfolioId);
