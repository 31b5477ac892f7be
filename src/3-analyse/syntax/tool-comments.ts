/** What a comment that switches a tool off applies to. */
export type Reach =
  | { kind: "next-line" | "same-line" }
  /** The syntax node that follows, with all that is in it. */
  | { kind: "node" }
  /** One branch of the `if` that follows. */
  | { kind: "branch" }
  | { kind: "lines"; count: number }
  /** An opening comment and the closing one have the same `pair`. */
  | { kind: "open" | "close"; pair: string }
  | { kind: "file" };

const coverage = "(?:istanbul|c8|v8|node:coverage|deno-coverage)";

/** The first that matches counts. Each is tried on the comment without its opening marks. */
const reaches: [pattern: string, reach: (...groups: string[]) => Reach][] = [
  [`(?:biome-ignore-all|[\\w-]+-ignore-file|${coverage} ignore file|@ts-nocheck)`, () => ({ kind: "file" })],
  [
    "(?:[\\w:-]+[-: ]disable[- ]next-line|@ts-ignore|@ts-expect-error|@deno-types|@ts-types)",
    () => ({ kind: "next-line" }),
  ],
  ["(?:[\\w:-]+[-:]disable-line|NOSONAR|jshint ignore:line)", () => ({ kind: "same-line" })],
  [`(${coverage}|biome)[ -]ignore[ -]start`, (pair = "") => ({ kind: "open", pair })],
  [`(${coverage}|biome)[ -]ignore[ -](?:stop|end)`, (pair = "") => ({ kind: "close", pair })],
  ["(eslint|oxlint|tslint|node:coverage|Stryker)[-: ]disable", (pair = "") => ({ kind: "open", pair })],
  ["(eslint|oxlint|tslint|node:coverage|Stryker)[-: ](?:enable|restore)", (pair = "") => ({ kind: "close", pair })],
  [`${coverage} ignore next (\\d+)`, (count) => ({ kind: "lines", count: Number(count) })],
  ["(?:c8|node:coverage) ignore next", () => ({ kind: "lines", count: 1 })],
  [`${coverage} ignore (?:if|else)`, () => ({ kind: "branch" })],
  [`${coverage} ignore next`, () => ({ kind: "node" })],
  ["(?:(?:prettier|oxfmt|dprint|deno-fmt)-ignore|biome-ignore format)", () => ({ kind: "node" })],
  ["(?:(?:biome|deno-lint|deno-coverage)-ignore|\\$FlowFixMe|\\$FlowExpectedError)", () => ({ kind: "next-line" })],
];

const patterns = reaches.map(([pattern, reach]) => [new RegExp(`^/[/*][\\s*/]*${pattern}(?!\\w)`), reach] as const);

/** A text without any of this holds no such comment. */
export const toolCommentHint = /ignore|disable|@ts-|@deno-types|NOSONAR|\$Flow/;

/** Undefined for a comment that is meant for people. */
export function reachOf(comment: string): Reach | undefined {
  for (const [pattern, reach] of patterns) {
    const match = pattern.exec(comment);
    if (match) return reach(...match.slice(1));
  }
  return undefined;
}

/** A comment that speaks to a tool about the code below it, and so must stay directly above that code. */
export function isNextLineDirective(comment: string): boolean {
  const kind = reachOf(comment)?.kind;
  return kind ? /^(next-line|node|branch|lines)$/.test(kind) : /-next-line|try2result-ignore(?!-file)/.test(comment);
}

/** The rules that a comment names, without the reason that may follow them. */
export function rulesIn(comment: string): string[] {
  const list = /^\/[/*][\s*/]*[\w:-]+[-:](?:disable|enable|ignore)[\w-]*[ \t:]+([^]*?)(?:\s--|:\s|\*\/|$)/.exec(
    comment,
  )?.[1];
  return (
    list
      ?.replace(/\(.*?\)/g, "")
      .split(/[\s,]+/)
      .filter(Boolean) ?? []
  );
}

/** A comment beside a line that excuses several things. If the line were split, each part would get too much of it. */
export function excusesSeveralBeside(comment: string): boolean {
  return reachOf(comment)?.kind === "same-line" && rulesIn(comment).length > 1;
}
