/** How long the browser gets to start reading a download before its memory is released. */
const RELEASE_AFTER_MS = 60_000;

/** Hands a file to the user. Characters that a file name cannot hold become dashes. */
export function download(content: Blob, fileName: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = fileName.replace(/[\p{Cc}<>:"/\\|?*]+/gu, '-').replace(/^[.\s]+/, '');
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), RELEASE_AFTER_MS);
}
