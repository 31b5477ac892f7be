import type { Reason } from "./reason.js";

const check = `function check(age: number) {
  if (age < 0) throw new RangeError("negative");
  return age;
}`;

/** Someone who cannot be rewritten may call the function, and rely on the throw. */
export const callerReasons = {
  overrides: {
    summary: "The method overrides, implements or is overridden",
    explanation:
      "A call through the shared type can reach any of the implementations, so they must agree. Here one of them, or the type itself, cannot be rewritten.",
    example: `interface Loader {
  load(): unknown;
}
export class FileLoader implements Loader {
  load() {
    if (Math.random() > 1) throw new Error("missing");
  }
}`,
    remedy: "Change the shared type and all of its implementations by hand.",
  },
  "passed-as-value": {
    summary: "The function is passed as a value",
    explanation: "Whoever receives it may rely on the throw: to roll back, to retry, or to stop.",
    example: `${check}
export const timer = setTimeout(check.bind(null, 1));`,
    remedy: "Pass an arrow that calls it: `(age) => check(age)`. The arrow will unwrap the Result.",
  },
  "named-in-type": {
    summary: "The function's type is used or fixed elsewhere",
    explanation: "A changed return type would reach code that never calls the function.",
    example: `${check}
export type Age = ReturnType<typeof check>;`,
    remedy: "Write the type out, or put the annotation on the function's own parameters and result.",
  },
  mocked: {
    summary: "The function is mocked or replaced",
    explanation: "Its stand-in would go on returning plain values to callers that expect a Result.",
    example: `let check = (age: number) => {
  if (age < 0) throw new RangeError("negative");
};
export const disable = () => {
  check = () => {};
};`,
    remedy: "Convert the function and its stand-ins together, by hand.",
  },
  "reached-indirectly": {
    summary: "The function may be reached through another type, `any` or a computed key",
    explanation: "Such a call cannot be told from a call of something else, so it cannot be changed.",
    example: `${check}
const checks = { check };
export const run = (name: "check") => checks[name](1);`,
    remedy: "Call it by name on a value of its own type, or make the method #private.",
  },
  "loaded-dynamically": {
    summary: "The function's module may be loaded in a way that cannot be followed",
    explanation:
      "Whoever loads it by a computed path, as a worker, or because a manifest, a deployment file or a string names it, can call its exports.",
    example: `export ${check}
export const load = (name: string) => import(\`./\${name}.js\`);`,
    remedy: "Move the function into a module that is only imported by name.",
  },
  "caller-out-of-reach": {
    summary: "A caller is in a file that cannot be rewritten",
    explanation: "A function and all of its callers change together, or none does.",
    example: `// Named in the markup of a .vue file, or imported by a file outside the given paths.
export ${check}`,
    remedy:
      "Include the caller in the paths, or have it call a wrapper that lives in a .ts or .js file, or in its script.",
  },
  "unknown-directive": {
    isBoundary: true,
    summary: "A directive hands the function, or a caller, to a compiler",
    explanation: "That compiler may act on a throw, as a workflow engine retries a step, or move the code elsewhere.",
    example: `async function send(to: string) {
  "use step";
  if (to === "") throw new Error("no address");
}
await send("a");
export {};`,
    remedy: "Convert it by hand, if the tool behind the directive can take a Result.",
  },
} satisfies Record<string, Reason>;

const liftedBy = "--public-api";

/** Callers outside the project may exist. Only its owner knows, so a flag lifts these. */
export const exposureReasons = {
  "use-server": {
    isBoundary: true,
    summary: "The function is a server action",
    explanation: "The framework calls it for the browser, and turns a throw into an error page.",
    example: `"use server";
export async ${check}`,
    remedy: "Use --public-api if every form and client that calls it can take a Result.",
    liftedBy,
  },
  "framework-convention": {
    isBoundary: true,
    summary: "A framework calls the function by its name or place",
    explanation: "A router, a platform or a runner treats a throw as a failure, and a returned value as a success.",
    example: `export function handler(event?: object) {
  if (!event) throw new Error("no event");
}`,
    remedy:
      "Move the logic into a function that the handler calls. Use --public-api only if nothing calls it by convention.",
    liftedBy,
  },
  "public-api": {
    summary: "The function is part of the package's public API",
    explanation:
      "It can be reached from an entry point in package.json, so its return type is a promise to other people.",
    example: `// The "main" of package.json.
export ${check}`,
    remedy: "Use --public-api, and release a new major version.",
    liftedBy,
  },
  "no-callers": {
    summary: "The function is exported, and nothing in the project calls it",
    explanation: "Whatever uses it is out of sight.",
    example: `export ${check}`,
    remedy: "Use --public-api if you know its callers, or delete it if there are none.",
    liftedBy,
  },
} satisfies Record<string, Reason>;
