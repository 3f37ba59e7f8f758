export interface Services {
  close(): Promise<void>;
}
