import { block, lines, type Scope } from "../grammar/scope.js";

function helpers(s: Scope): Record<string, string> {
  const [id, reason] = [`id${s.ts(": number")}`, `reason${s.ts(": unknown")}`];
  const fallback = `fallback${s.ts(": (reason: any) => unknown")}`;
  return {
    fetchOne: `async function fetchOne(${id}) ${block("return read(id);")}`,
    fetchSlowly: `const fetchSlowly = async (${id}) => (await slow(id)) + 1;`,
    // It fails in two ways, and a chain sees only the second.
    send: `function send(${id}) ${block("step(id);", "return later(id);")}`,
    fetchAction: `async function fetchAction(${id}) ${block("step(id);", "return box(id).method;")}`,
    schema: `const schema = { catch: (${fallback}) => read(${s.id()}, typeof fallback) };`,
    recover: `function recover(${reason}) ${block(`return later(${s.id()}, reason);`)}`,
    report: `const report = async (${reason}) => ${block(`return await slow(${s.id()}, reason);`)};`,
    countArguments: `function countArguments(${s.ts("this: unknown")}) ${block(`return read(${s.id()}, this, arguments.length);`)}`,
    ignore: `function ignore() ${block(`return read(${s.id()});`)}`,
    swapped: lines(
      `let swapped = (${reason}) => read(${s.id()}, reason);`,
      `const swap = () => ${block(`swapped = (${reason}) => read(${s.id()}, reason);`, `return read(${s.id()});`)};`,
    ),
  };
}

/** The functions and objects of the module that the code refers to. */
export function helpersFor(code: string, s: Scope): string[] {
  const words = new Set(code.match(/\w+/g));
  return Object.entries(helpers(s)).flatMap(([name, declaration]) => (words.has(name) ? [declaration] : []));
}
