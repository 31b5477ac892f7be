import type { TypeScriptVersion } from "../typescript-version.js";

/** What our standard library can put into a printed type, and the first version that has it too. */
const introductions: [RegExp, TypeScriptVersion][] = [
  [/\b(WeakKey|(Async)?Disposable)\b/, 502],
  [/\bNoInfer\b/, 504],
  [/\b(\w+Iterator|(Async)?IteratorObject)\b|\bIterable<[^<>]*,/, 506],
  [/\b(\w+\d+\w*Array|DataView|Buffer)</, 507],
];

/** Whether a type as our compiler prints it means something to the project's. */
export function isKnownTo(version: TypeScriptVersion, printedType: string): boolean {
  return introductions.every(([pattern, since]) => version >= since || !pattern.test(printedType));
}

/** From 5.5 on, `filter((x) => x !== null)` narrows. An older compiler infers a wider type for such code than ours. */
export function mayInferWider(version: TypeScriptVersion, code: string): boolean {
  return version < 505 && /\.(filter|find|findLast|every)\(/.test(code);
}
