export function TapeImportScreen() {
  return null;
}
