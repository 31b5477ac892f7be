/** What jscodeshift makes of its command line. It guesses types, so a flag without a value is `true`. */
export interface TransformOptions {
  dry?: boolean;
  runtime?: unknown;
  target?: unknown;
  project?: unknown;
}

/** One file, from the jscodeshift entry to the engine's thread. */
export interface Question {
  id: number;
  path: string;
  source: string;
  options: TransformOptions;
}

export interface Answer {
  id: number;
  /** The text to write; none for a file that is skipped. */
  source?: string;
  reports: string[];
  error?: string;
}
