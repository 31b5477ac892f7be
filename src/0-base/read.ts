import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { decode, type DecodedText } from "./encoding.js";
import { describeOversize, limits } from "./limits.js";

export interface FileContent extends DecodedText {
  bytes: Buffer;
  /** The lines on disk all end in a lone CR, and those of `text` in LF. */
  endsLinesInCr?: true;
}

export function readContent(file: string): FileContent {
  const bytes = readFileSync(file);
  // A video segment also ends in .ts, and decoding one takes long.
  if (bytes.length > limits.bytesRead) throw new Error(describeOversize(bytes.length, limits.bytesRead));
  return { ...decode(bytes), bytes };
}

export function readText(file: string): string | undefined {
  try {
    return readContent(file).text;
  } catch {
    return undefined;
  }
}

export function readBytes(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

/** The first bytes of a file. None if it cannot be read. */
export function startOf(file: string, length: number): Buffer {
  const start = Buffer.alloc(length);
  try {
    const descriptor = openSync(file, "r");
    try {
      return start.subarray(0, readSync(descriptor, start));
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return start.subarray(0, 0);
  }
}

/** Reads JSON that may hold comments and trailing commas. Empty when the file is missing or broken. */
export function readLenientJson(file: string): Record<string, unknown> {
  const keepStrings = (_match: string, string: string | undefined): string => string ?? " ";
  const json = (readText(file) ?? "{}")
    .replace(/("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g, keepStrings)
    .replace(/("(?:[^"\\]|\\.)*")|,(?=\s*[}\]])/g, keepStrings);
  try {
    return asRecord(JSON.parse(json));
  } catch {
    return {};
  }
}

export function asRecord(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? { ...value } : {};
}

/** The strings in a setting that may be one string or a list. */
export function asStrings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

/** A failure in plain words, such as "permission denied", without the system call and the absolute path. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const known = "errno" in error && typeof error.errno === "number" && getSystemErrorMap().get(error.errno);
  return known ? known[1] : error.message;
}
