import type { ZodError } from 'zod';
import { Refusal } from '../src-engine/refusal.ts';

/** An error as plain data, which can cross to another thread or to the window. */
export interface Failure {
  /** A `bug` is our fault; the others are about the input or the store. */
  kind: 'refusal' | 'invalid' | 'not-found' | 'cancelled' | 'bug';
  message: string;
  /** For `invalid`: each field's dotted path, and what is wrong with it. */
  fields?: { path: string; message: string }[];
  /** Whatever else a refusal carries, such as a question's choices. */
  details?: Record<string, unknown>;
}

export class NotFound extends Refusal {}

/** A refusal that a form can show beside one of its fields. */
export class FieldRefusal extends Refusal {
  readonly path: string;

  constructor(path: string, message: string) {
    super(message);
    this.path = path;
  }
}

export class Cancelled extends Refusal {
  constructor() {
    super('Cancelled. Nothing was saved.');
  }
}

export const DELETED_MEANWHILE = 'The portfolio or run was deleted meanwhile, so nothing was saved.';

/** By the start of SQLite's or the system's error code. */
const STORAGE_FAULTS: [RegExp, string][] = [
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)/, 'The disk is full, so nothing was saved. Free some space and try again.'],
  [
    /^SQLITE_(READONLY|CANTOPEN|PERM)/,
    'The store is read-only, so nothing was saved. Allow writing to its folder and files, or set LOANBOOK_HOME to another.',
  ],
  [
    /^SQLITE_(CORRUPT|NOTADB)/,
    'The store is damaged, and was left as it is. Restore a backup, in the window or with "loanbook restore FILE".',
  ],
  [/^SQLITE_(BUSY|LOCKED)/, 'Another Loanbook is saving to the store. Try again when it has finished.'],
  [/^SQLITE_CONSTRAINT_FOREIGNKEY/, DELETED_MEANWHILE],
  [/^SQLITE_IOERR/, 'The disk could not be read or written, so nothing was saved. Check that it has free space.'],
];

const FILE_FAULTS = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'a part of the path is not a folder'],
  ['EEXIST', 'it is a file, where a folder is needed'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission was denied'],
  ['EPERM', 'permission was denied'],
  ['EROFS', 'the disk is read-only'],
]);

const isZodError = (error: Error): error is ZodError => /^\$?ZodError$/.test(error.name);

export function describeFailure(error: unknown): Failure {
  if (!(error instanceof Error)) return { kind: 'bug', message: String(error) };
  if (error instanceof Cancelled) return { kind: 'cancelled', message: error.message };
  if (error instanceof NotFound) return { kind: 'not-found', message: error.message };
  if (error instanceof FieldRefusal)
    return { kind: 'invalid', message: error.message, fields: [{ path: error.path, message: error.message }] };
  if (error instanceof Refusal) {
    const { name: _name, ...details } = { ...error };
    return { kind: 'refusal', message: error.message, ...(Object.keys(details).length > 0 && { details }) };
  }
  if (isZodError(error)) {
    const fields = error.issues.map(({ path, message }) => ({ path: path.join('.'), message }));
    const message = fields.map((field) => (field.path ? `${field.path}: ${field.message}` : field.message)).join('; ');
    return { kind: 'invalid', message, fields };
  }
  const { code = '', path } = error as NodeJS.ErrnoException;
  const storageFault = STORAGE_FAULTS.find(([pattern]) => pattern.test(code));
  if (storageFault) return { kind: 'refusal', message: storageFault[1] };
  if (path && FILE_FAULTS.has(code)) return { kind: 'refusal', message: `${path}: ${FILE_FAULTS.get(code)}.` };
  return { kind: 'bug', message: error.message };
}

/** The error again, on the far side of a thread. */
export function errorFrom({ kind, message, details }: Failure): Error {
  if (kind === 'bug') return new Error(message);
  if (kind === 'cancelled') return new Cancelled();
  return Object.assign(kind === 'not-found' ? new NotFound(message) : new Refusal(message), details);
}
