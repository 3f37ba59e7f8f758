const LOAN_PATH = '/loan/';

export const NEW_LOAN_PATH = '/loan';

export const loanPath = (id: string): string => LOAN_PATH + encodeURIComponent(id);

/** `path` must be as it was written, not yet decoded. */
export function loanIdAt(path: string): string | undefined {
  if (!path.startsWith(LOAN_PATH) || path === LOAN_PATH) return undefined;
  const written = path.slice(LOAN_PATH.length);
  try {
    return decodeURIComponent(written);
  } catch {
    return written;
  }
}
