const megabyte = 1024 * 1024;

/** Each is well above what people write: TypeScript's own checker.ts, of some 50,000 lines, has 3 MB. */
export const limits = {
  /** Of a file that is parsed. */
  bytes: 5 * megabyte,
  /** Of a file that is only searched for imports, or holds only declarations. */
  bytesRead: 64 * megabyte,
  /** Levels of the syntax tree. The compiler recurses over them, and the call stack is finite. */
  depth: 500,
  /** Try statements inside one another. Each level takes at least one round of verification. */
  tryDepth: 20,
} as const;

export function describeOversize(bytes: number, limit: number): string {
  const size = Math.ceil((bytes / megabyte) * 10) / 10;
  return `it has ${size} MB, and the limit is ${limit / megabyte} MB`;
}

export function pastLimit(cause: string): string {
  return `Not migrated: ${cause}. Leave it out with --ignore.`;
}
