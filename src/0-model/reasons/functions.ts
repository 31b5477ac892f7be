import type { Reason } from "./reason.js";

/** Functions that could return a Result, and are no part of a migration. */
export const stayingReasons = {
  "test-code": {
    summary: "The function is in a test file",
    explanation: "A throw is how a test fails, and how a test double plays a failure.",
    example: `// prices.test.ts
function expectPositive(price: number): void {
  if (price <= 0) throw new Error("not positive");
}
export const checked = expectPositive(1);`,
    remedy: "None is needed. Move a function that the product uses too out of the tests.",
  },
  "result-helper": {
    summary: "The code is a helper of the project's own Result",
    explanation:
      "It is where the project turns an exception into its Result, or back. Rewritten, it would only go through a second Result.",
    example: `export function attempt<T>(run: () => T) {
  try {
    return { ok: true, value: run() } as const;
  } catch (error) {
    return { ok: false, error } as const;
  }
}`,
    remedy: "None is needed. The report says whether that Result is the target, and how to make it so.",
  },
  "only-rethrows": {
    summary: "The function only rethrows its argument",
    explanation: "It has no error of its own to name: its caller already holds the error as a value.",
    example: `function rethrowUnlessMissing(error: unknown): void {
  if (error !== "missing") throw error;
}
export const checked = rethrowUnlessMissing("missing");`,
    remedy: "Make it a predicate, and let each caller return the error.",
  },
} satisfies Record<string, Reason>;

/** Kinds of function that cannot return a Result, whoever calls them. */
export const functionReasons = {
  constructor: {
    isBoundary: true,
    summary: "A constructor cannot return a Result",
    explanation: "`new` has to give an instance, so throwing is its only way to fail.",
    example: `export class Port {
  constructor(value: number) {
    if (value < 1) throw new RangeError("no such port");
  }
}`,
    remedy: "Move the check into a static factory function.",
  },
  accessor: {
    isBoundary: true,
    summary: "A getter or setter cannot return a Result",
    explanation: "It is used like a property, also by spreads, destructuring and JSON.stringify.",
    example: `export class Box {
  get size(): number {
    if (Math.random() > 1) throw new Error("unknown");
    return 1;
  }
}`,
    remedy: "Make it a method.",
  },
  generator: {
    isBoundary: true,
    summary: "A generator throws while it is iterated",
    explanation: "Loops and spreads drop what a generator returns, so a returned error would be lost.",
    example: `export function* count(limit: number) {
  if (limit < 0) throw new RangeError("negative");
  yield limit;
}`,
    remedy: "Check the arguments in a plain function that returns the generator.",
  },
  assertion: {
    isBoundary: true,
    summary: "The function is an assertion or a type guard",
    explanation: "Its callers' types are narrowed by the call itself, which a Result cannot do.",
    example: `export function assertText(value: unknown): asserts value is string {
  if (typeof value !== "string") throw new TypeError("not text");
}`,
    remedy: "Return the checked value instead of asserting it.",
  },
  "never-returns": {
    isBoundary: true,
    summary: "The function never returns",
    explanation: "It exists to throw, and the code after each call counts on not being reached.",
    example: `export function fail(message: string): never {
  throw new Error(message);
}`,
    remedy: "Have it build the error, and throw that in its callers.",
  },
  overloaded: {
    summary: "The function has several declarations",
    explanation: "Each overload promises its own return type, and they cannot all be checked against the body.",
    example: `export function first(items: string): string;
export function first(items: number[]): number;
export function first(items: string | number[]) {
  if (items.length === 0) throw new Error("empty");
  return items[0];
}`,
    remedy: "Split it into one function for each overload.",
  },
  decorated: {
    isBoundary: true,
    summary: "The method or its class has a decorator that may call it",
    explanation: "A decorator can roll back, retry or answer a request when the method throws.",
    example: `declare const transactional: (...args: unknown[]) => void;
export class Bank {
  @transactional
  pay(amount: number) {
    if (amount < 0) throw new RangeError("negative");
  }
}`,
    remedy: "Move the logic into a plain function, and let the method unwrap it.",
  },
  "react-function": {
    isBoundary: true,
    summary: "The function is a React component or hook",
    explanation: "React turns what they throw into an error boundary or a suspension.",
    example: `export function useUser(user?: string) {
  if (!user) throw new Error("no provider");
  return user;
}`,
    remedy: "Keep the throw, or move the check into a plain function.",
  },
  "protocol-method": {
    isBoundary: true,
    summary: "The method is called by the language or a framework",
    explanation: "Its caller knows it by name, and expects a plain value.",
    example: `export class Money {
  toJSON() {
    if (Math.random() > 1) throw new Error("not a number");
    return 1;
  }
}`,
    remedy: "Move the logic into a plain function, and let the method unwrap it.",
  },
} satisfies Record<string, Reason>;

/** Functions whose own code, or a call of them, has no faithful rewrite. */
export const rewriteReasons = {
  "returns-result": {
    summary: "The function already returns a Result, and also throws",
    explanation: "Its callers tell the two kinds of failure apart, and merging them would change what they do.",
    example: `function find(id: number) {
  if (id < 0) throw new RangeError("negative");
  return { ok: false, error: "missing" };
}
export const found = find(1);`,
    remedy: "Decide by hand whether the throw should become one of its errors.",
  },
  "immediately-invoked": {
    summary: "The function is called where it is written",
    explanation: "It has one caller, which would only throw the error again.",
    example: `export const port = (() => {
  if (Math.random() > 1) throw new Error("no port");
  return 80;
})();`,
    remedy: "Give it a name if its failure is worth handling.",
  },
  "optional-call": {
    summary: "The function is called in an optional chain",
    explanation: "Such a call gives `undefined` instead of a Result when the chain stops early.",
    example: `class Store {
  private reload() {
    if (Math.random() > 1) throw new Error("empty");
  }
  copy(other?: Store) {
    other?.reload();
  }
}
export default Store;`,
    remedy: "Test for the missing value with an `if` before the call.",
  },
  "cleanup-on-throw": {
    summary: "The function throws while an iterator or a resource is open",
    explanation: "If closing it fails too, a throw keeps the first error, and a return would lose it.",
    example: `function check(rows: Generator<number>) {
  for (const row of rows) if (row < 0) throw new RangeError("negative");
}
export const run = (rows: Generator<number>) => check(rows);`,
    remedy: "Loop over an array, or note the error and throw it after the loop.",
  },
  "promise-past-finally": {
    summary: "The function returns a promise without await, and a finally follows",
    explanation:
      "Its value could be wrapped only in a second promise, which would be left unhandled if the finally threw.",
    example: `async function locked(job: Promise<number>, unlock?: () => void) {
  if (!unlock) throw new Error("not locked");
  try {
    return job;
  } finally {
    unlock();
  }
}
export const run = (job: Promise<number>) => locked(job);`,
    remedy: "Write `return await`, which is usually what was meant: the finally then waits for the promise.",
  },
  "open-switch": {
    summary: "The function ends in a switch without a default",
    explanation:
      "For a value outside the union it returns `undefined`, which its type forbids and a Result cannot say.",
    example: `function sign(kind: "plus" | "minus"): number {
  switch (kind) {
    case "plus":
      return 1;
    case "minus":
      throw new Error("not supported");
  }
}
export const one = sign("plus");`,
    remedy: "Add a default case.",
  },
} satisfies Record<string, Reason>;
