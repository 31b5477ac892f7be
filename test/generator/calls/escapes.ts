// Ways to reach a function that a search for its calls does not find. Types are loose, so no type error gives it away.
import { block, lines } from "../grammar/scope.js";
import type { Body, CallForm } from "./body.js";
import type { Callable } from "./graph.js";

const show = (b: Body, callee: Callable, call: string) => b.log(`${callee.timing === "sync" ? "" : "await "}${call}`);

/** The object and the key, when the callee is spelled as a property that code may replace. */
function memberOf(b: Body, callee: Callable): { owner: string; key: string } | undefined {
  const [, owner, key] = /^(.+)\.(\w+)$/.exec(callee.reference(b.module)) ?? [];
  const isWritable = callee.isMethod || b.graph.dialect === "commonjs";
  return owner && key && isWritable && !/^(new |this$|super$)/.test(owner) ? { owner, key } : undefined;
}

function memberForm(write: (b: Body, callee: Callable, owner: string, key: string) => string): CallForm {
  return {
    weight: 3,
    when: (b, callee) => memberOf(b, callee) !== undefined,
    write(b, callee) {
      const { owner, key } = memberOf(b, callee)!;
      return write(b, callee, owner, key);
    },
  };
}

function throughInterface(b: Body, callee: Callable, owner: string, key: string): string {
  const { graph, module } = b;
  const [type, user] = [`Port${b.id()}`, `viaPort${b.id()}`];
  if (graph.dialect === "typescript")
    module.declare(type, `interface ${type} ${block(`${key}(input: number): unknown;`)}`);
  module.declare(
    user,
    `function ${user}(port${graph.ts(`: ${type}`)}) ${block(`return port.${key}(risky(${b.id()}));`)}`,
  );
  return show(b, callee, `${user}(${owner})`);
}

function throughComputedKey(b: Body, callee: Callable, owner: string, key: string): string {
  const untyped = b.graph.dialect === "typescript" ? `(${owner} as any)` : owner;
  const member = b.random.pick([`${owner}["${key}"]`, `${untyped}["${key.slice(0, 2)}" + "${key.slice(2)}"]`]);
  return show(b, callee, `${member}(${b.argument(callee)})`);
}

function mocked(b: Body, callee: Callable, owner: string, key: string): string {
  const name = b.graph.name("original");
  const fake = `${callee.timing === "sync" ? "" : "async "}() => ${b.read()}`;
  const [replace, restore] = b.random.pick([
    [`const ${name} = spyOn(${owner}, "${key}", ${fake});`, `${name}.restore();`],
    [lines(`const ${name} = ${owner}.${key};`, `${owner}.${key} = ${fake};`), `${owner}.${key} = ${name};`],
  ]);
  return lines(replace, `try ${block(b.log(b.call(callee)))} finally ${block(restore)}`);
}

function aliased(b: Body, callee: Callable): string {
  const [name, reference] = [b.graph.name("alias"), callee.reference(b.module)];
  const [value, use] = b.random.pick([
    [reference, name],
    [`${reference}.bind(undefined)`, name],
    [`{ run: ${reference} }`, `${name}.run`],
  ]);
  return lines(`const ${name} = ${value};`, show(b, callee, `${use}(${b.argument(callee)})`));
}

const isFunction = (_: Body, callee: Callable) => !callee.isMethod;

const escapeForms: CallForm[] = [
  { weight: 2, when: isFunction, write: (b, f) => show(b, f, `apply(${b.id()}, ${f.reference(b.module)})`) },
  {
    weight: 1,
    when: isFunction,
    write: (b, f) => show(b, f, `${f.reference(b.module)}.call(undefined, ${b.argument(f)})`),
  },
  { weight: 2, when: isFunction, write: aliased },
  { weight: 1, write: (b, f) => show(b, f, `${f.reference(b.module)}?.(${b.argument(f)})`) },
  memberForm(throughInterface),
  memberForm(throughComputedKey),
  memberForm(mocked),
];

/** For a callee that is not generic. */
export const escapingStatement = (b: Body, callee: Callable): string => b.writeOneOf(escapeForms, callee);
