import { z } from 'zod';
import { Refusal } from '../../../../src-engine/refusal.ts';
import { loadFile } from '../../../files/input.ts';
import {
  candidate,
  type Candidate,
  DEFAULT_CANDIDATES,
  type HedgeRequest,
  hedgeRequest,
} from '../../../risk/hedge-request.ts';
import { type Hedge, hedge } from '../../../risk/saved.ts';
import { TRADE_KINDS } from '../../../risk/trade.ts';

export interface ProposalOptions extends Partial<Omit<HedgeRequest, 'allowed'>> {
  instrument?: string[];
}

const FORMS = `Write it as swap:5Y, receiver:1Yx10Y, floor:7Y@3.5, ideal:LOAN-ID or usual. The kinds are ${TRADE_KINDS.join(', ')}.`;

/** `KIND:[EXPIRYx]TERM[@RATE]`, where a comma adds more tenors of the same kind. */
function candidatesOf(text: string): Candidate[] {
  if (text === 'usual') return DEFAULT_CANDIDATES;
  const [, word = '', rest = ''] = /^([^:]+):(.+)$/s.exec(text) ?? [];
  const kind = word.trim().toLowerCase();
  if (kind === 'ideal') return [{ kind, loanId: rest }];
  return rest.split(',').map((tenors) => {
    const [, expiry, term, rate] =
      /^(?:([\d.]+[A-Z])X)?([\d.]+[A-Z])(?:@(-?\d*\.?\d+)%?)?$/.exec(tenors.trim().toUpperCase()) ?? [];
    if (!term || !TRADE_KINDS.some((known) => known === kind))
      throw new Refusal(`--instrument "${text}" cannot be read. ${FORMS}`);
    const { data, error } = candidate.safeParse({ kind, expiry, term, rate: rate && Number(rate) });
    if (error) throw new Refusal(`--instrument "${text}": ${error.issues[0].message}. ${FORMS}`);
    return data;
  });
}

export function hedgeRequestOf({ target, method, sizePenalty, instrument }: ProposalOptions): HedgeRequest {
  const { data, error } = hedgeRequest.safeParse({
    target,
    method,
    sizePenalty,
    allowed: instrument?.flatMap(candidatesOf),
  });
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw new Refusal(`${path[0] === 'allowed' ? '--instrument' : '--size-penalty'}: ${message}.`);
}

function parseJson(name: string, bytes: Uint8Array): unknown {
  // A redirection in Windows PowerShell writes UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal(
      `${name} is not JSON (${(error as Error).message}). Start from the output of "loanbook hedge --json".`,
    );
  }
}

const hedgeFile = z.object({ target: hedge.shape.target, instruments: hedge.shape.trades });

/** A list of trades, or the whole output of `hedge --json`. */
export async function readHedge(path: string): Promise<Hedge> {
  const { name, bytes } = await loadFile(path);
  const document = parseJson(name, bytes);
  const { data, error } = hedgeFile.safeParse(Array.isArray(document) ? { instruments: document } : document);
  if (data) return { target: data.target, trades: data.instruments };
  const [{ path: place, message }] = error.issues;
  const [field, index, ...inTrade] = place;
  const where = typeof index === 'number' ? [`trade ${index + 1}`, inTrade.join('.')] : [String(field ?? '')];
  throw new Refusal(`${[name, ...where].filter(Boolean).join(', ')}: ${message}.`);
}
