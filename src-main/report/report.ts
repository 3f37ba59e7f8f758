import type { Job } from '../jobs/job.ts';
import type { Services } from '../services.ts';
import type { Run } from '../store/runs.ts';
import { composeReport } from './compose.ts';
import type { FileType, Paper, Report } from './document.ts';
import { gatherFacts, type ReportRequest } from './facts.ts';
import { formatsFor } from './formats.ts';
import { renderHtml } from './html/page.ts';
import { printWithBrowser } from './pdf.ts';
import { renderWorkbook } from './workbook.ts';

export interface ReportOptions extends ReportRequest {
  paper: Paper;
  /** For numbers and dates. The default is the system's. */
  locale?: string;
}

export interface PreparedReport {
  report: Report;
  html: string;
}

export async function prepareReport(
  services: Services,
  run: Run,
  options: ReportOptions,
  job?: Job,
): Promise<PreparedReport> {
  const formats = formatsFor(options.locale);
  const report = composeReport(await gatherFacts(services, run, options, job), formats);
  return { report, html: renderHtml(report, options.paper, formats) };
}

export async function reportFile(
  { printPdf = printWithBrowser }: Pick<Services, 'printPdf'>,
  { report, html }: PreparedReport,
  type: FileType,
) {
  if (type === 'xlsx') return renderWorkbook(report);
  return type === 'pdf' ? new Uint8Array(await printPdf(html)) : new TextEncoder().encode(html);
}
