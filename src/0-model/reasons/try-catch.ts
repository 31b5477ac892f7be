import type { Reason } from "./reason.js";

export const tryCatchReasons = {
  yields: {
    summary: "The try block yields",
    explanation: "A yield cannot move into a callback, and the catch also receives what the consumer throws in.",
    example: `export function* lines(text: string) {
  try {
    yield JSON.parse(text);
  } catch {
    yield null;
  }
}`,
    remedy: "Compute the value inside the try block and yield it afterwards.",
  },
  "async-generator-return": {
    summary: "The try block returns a possible promise from an async generator",
    explanation:
      "An async generator awaits what it returns, so the catch sees a rejection although no await is written.",
    example: `export async function* pages(last: Promise<string>) {
  try {
    return last;
  } catch {
    yield "failed";
  }
}`,
    remedy: "Write `return await`, which does the same.",
  },
  "calls-super": {
    summary: "The try block calls super()",
    explanation: "TypeScript, and compilers for older targets, need the super call in the constructor itself.",
    example: `export class Link extends URL {
  constructor(text: string) {
    try {
      super(text);
    } catch {
      throw new Error("bad link");
    }
  }
}`,
    remedy: "Compute the arguments inside the try block and call super() afterwards.",
  },
  "hoisted-declaration": {
    summary: "The try statement declares a var or a function that is used outside it",
    explanation: "A var, and in sloppy mode a function, belongs to the whole function. In a callback it would not.",
    example: `export function read(text: string) {
  try {
    var parsed = JSON.parse(text);
  } catch {
    console.log("bad");
  }
  return parsed;
}`,
    remedy: "Declare it with `let` above the try statement.",
  },
  "dynamic-scope": {
    summary: "A direct eval or a with statement is in reach",
    explanation: "Either can read and declare variables that the source does not show, so no new scope is safe.",
    example: `export function run(code: string) {
  try {
    eval(code);
  } catch {
    console.log("failed");
  }
}`,
    remedy: "Move the eval into a function of its own, or make it indirect: `(0, eval)(code)`.",
  },
  "async-context": {
    summary: "The try block awaits, and sets the store of an AsyncLocalStorage",
    explanation: "A store from `enterWith` would end with the callback, and the code after the try would lose it.",
    example: `declare const storage: { enterWith(store: string): void };
export async function signIn(loadUser: () => Promise<string>) {
  try {
    storage.enterWith(await loadUser());
  } catch {}
}`,
    remedy: "Call `enterWith` below the try statement, or use `run`.",
  },
  "adds-a-pause": {
    summary: "An async callback would let other code run where none could before",
    explanation:
      "Code between two awaits runs without interruption. A callback ends with a pause, and here the code on both sides of it uses state that other tasks can see, or has to run in the caller's turn.",
    example: `const queue: Promise<void>[] = [];
export let draining = true;
export async function drain() {
  try {
    while (queue.length > 0) await queue.shift();
  } catch {}
  draining = false;
}`,
    remedy: "Narrow the try block to the await, or move the code that belongs together to one side of its end.",
  },
  "optional-import": {
    summary: "The try statement marks a module as optional",
    explanation:
      "A bundler lets a `require` or an `import()` fail only inside a literal try block, or before a `.catch`. In a callback, a missing module would fail the build.",
    example: `declare function require(name: string): unknown;
export function loadColours() {
  try {
    return require("colours");
  } catch {
    return undefined;
  }
}`,
    remedy: "Keep it as it is, or move the load into a function of its own, with its try statement.",
  },
  "compiled-function": {
    summary: "Another compiler rewrites the function",
    explanation:
      "Nuxt, unctx and Svelte restore their context after the awaits of certain functions, and not after those of a callback. A directive that is not known here hands its function to some compiler too.",
    example: `export async function signUp(send: () => Promise<void>) {
  "use workflow";
  try {
    await send();
  } catch {}
}`,
    remedy: "Keep it as it is. Without a directive, a try block with a single await that always runs is converted.",
  },
  "react-hook": {
    summary: "The try block calls a React hook",
    explanation: "Hooks must be called by the component itself, and `use` suspends by throwing.",
    example: `declare function useTheme(): string;
export function Title() {
  try {
    return useTheme();
  } catch {
    return "light";
  }
}`,
    remedy: "Call the hook above the try statement, or use an error boundary.",
  },
  "serialised-function": {
    summary: "The function runs where the file's imports cannot be reached",
    explanation: "It is sent to a browser page or a worker as text, or a test tool moves it above the imports.",
    example: `declare const page: { evaluate(run: () => void): void };
export const done = page.evaluate(() => {
  try {
    localStorage.clear();
  } catch {}
});`,
    remedy: "Keep it as it is: this code has to stand on its own.",
  },
  "lost-narrowing": {
    summary: "The try block relies on a narrowing that a callback loses",
    explanation:
      "TypeScript forgets in a callback what a test above has shown about a property or a `let`. A constant keeps that, but would miss a change that is made before the block reads the value.",
    example: `export class Feed {
  socket: { send(text: string): Promise<void> } | null = null;
  close() {
    this.socket = null;
  }
  async greet() {
    if (!this.socket) return;
    try {
      await this.socket.send("hello");
      await this.socket.send("again");
    } catch {}
  }
}`,
    remedy: "If the block should go on with the value that was tested, read it into a const above the test.",
  },
  "unseen-assignment": {
    summary: "Later code relies on an assignment that TypeScript would not see in a callback",
    explanation:
      "The handler or the code below can see how far the block got, so the assignment has to stay in the callback. TypeScript then takes the variable to have its first value still.",
    example: `export function upload(connect: () => void, send: () => number) {
  let step: "connecting" | "sending" = "connecting";
  try {
    connect();
    step = "sending";
    return send();
  } catch {
    return step === "sending" ? -2 : -1;
  }
}`,
    remedy: "Give each step a try statement of its own.",
  },
  "readonly-field": {
    summary: "The try block sets a readonly field, and then goes on",
    explanation:
      "Only the constructor's own code may set the field. Setting it after the callback would show: the rest of the block can see the object, or the object outlives a failure.",
    example: `export class Range {
  readonly low: number = 0;
  readonly high: number = 0;
  constructor(low: string, high: string) {
    try {
      this.low = JSON.parse(low);
      this.high = JSON.parse(high);
    } catch {}
  }
}`,
    remedy: "Compute the values into variables, and set the fields below the try statement.",
  },
} satisfies Record<string, Reason>;
