import { UserError } from "../0-base/user-error.js";

interface Rule {
  summary: string;
  /** Matches every text that can hold a finding, so that the others need no parse. Absent if any text can. */
  hint?: RegExp;
}

/** What may follow a token before the next one: a comment, also in the HTML form that scripts allow. */
const comment = String.raw`/[/*]|<!--|-->`;

export const rules = {
  "raw-try-catch": {
    summary: "A try statement with a catch clause",
    // Either half is enough: a file that has lost the other must still be reported as broken.
    hint: new RegExp(String.raw`\btry\s*(?:\{|${comment})|\bcatch(?<=\}\s*catch)\s*[({]`),
  },
  "raw-throw": { summary: "A throw statement", hint: /\bthrow\b/ },
  "promise-catch": { summary: "A call of .catch()", hint: /\bcatch\b/ },
  "unhandled-result": { summary: "A Result that is dropped, or an async function handed to the sync tryCatch" },
  "unused-ignore": { summary: "An ignore comment that suppresses nothing", hint: /try2result-ignore/ },
} satisfies Record<string, Rule>;

export type RuleName = keyof typeof rules;

export const defaultRules: readonly RuleName[] = ["raw-try-catch"];

const ruleNames = Object.keys(rules) as RuleName[];

export const selectableRules: readonly RuleName[] = ruleNames.filter((name) => name !== "unused-ignore");

export const messages = {
  tryCatch: "Raw try/catch. Use a Result instead.",
  throw: "Raw throw. Return an error Result instead.",
  promiseCatch: "Raw .catch(). Await the promise as a Result instead.",
  droppedResult: "This Result is dropped, and its error with it. Handle it, or discard it with void.",
  asyncThunk: (guard: string): string => `${guard} does not see an async function reject. Use ${guard}Async.`,
  unusedIgnore: "This comment suppresses nothing. Remove it, or put it directly above its site.",
};

/** The named rules in their own order, and `unused-ignore`, which is always on. */
export function chooseRules(names: readonly string[]): RuleName[] {
  const unknown = names.find((name) => !Object.hasOwn(rules, name));
  if (unknown !== undefined) {
    throw new UserError(`Unknown rule "${unknown}". The rules are: ${selectableRules.join(", ")}.`);
  }
  const wanted = names.length > 0 ? names : defaultRules;
  return ruleNames.filter((name) => name === "unused-ignore" || wanted.includes(name));
}

/** One search for all that the rules can find without types. */
export function hintFor(names: readonly RuleName[]): RegExp {
  return new RegExp(names.flatMap((name) => (rules[name] as Rule).hint?.source ?? []).join("|"));
}
