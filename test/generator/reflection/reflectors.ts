import { block, lines } from "../grammar/scope.js";
import { arrow, body, observedCall, type Callable } from "../objects/bodies.js";
import { type Draft } from "../objects/draft.js";
import type { Member } from "../objects/members.js";

/** An expression for the member's name, which is seldom spelled out. */
export function keyOf(draft: Draft, { name }: Member): string {
  const [start, end] = [name.slice(0, 2), name.slice(2)];
  return draft.random.pick([
    () => `"${start}" + "${end}"`,
    () => `["${start}", "${end}"].join("")`,
    () => `\`${start}\${${draft.constant("suffix", `"${end}"`, "string")}}\``,
    () => `"${name.toUpperCase()}".toLowerCase()`,
    () => draft.constant("key", `"${name}"`, "string"),
  ])();
}

/** An expression for the member's function, read from an object of type `any`. `isOwn`: it is not inherited. */
function readOf(draft: Draft, object: string, member: Member, isOwn: boolean): string {
  const key = keyOf(draft, member);
  const holder = isOwn ? object : `Object.getPrototypeOf(${object})`;
  const sure = draft.typed("!");
  const reads = [
    `${object}[${key}]`,
    `Reflect.get(${object}, ${key})`,
    `Object.getOwnPropertyDescriptor(${holder}, ${key})${sure}.value`,
    `Object.getOwnPropertyDescriptors(${holder})[${key}].value`,
    `Object.create(${object})[${key}]`,
  ];
  if (member.isArrow) {
    const any = draft.typed("<any>");
    reads.push(
      `Object.entries${any}(${object}).find(([name]) => name === ${key})${sure}[1]`,
      `new Map(Object.entries${any}(${object})).get(${key})`,
      `Object.assign({}, ${object})[${key}]`,
    );
  }
  return draft.random.pick(reads);
}

const isOwn = ({ isArrow, isStatic }: Member): boolean => isArrow || isStatic;

/** Calls the member of an object of type `any`. */
export function hiddenCall(draft: Draft, object: string, member: Member): string {
  const { random } = draft;
  const calling = (call: Callable["call"]) => observedCall(draft, { ...member, call });
  if (random.chance(0.1)) return calling((argument) => `${object}.${member.name}(${argument})`);
  if (random.chance(0.2)) return calling((argument) => `${object}[${keyOf(draft, member)}](${argument})`);
  if (random.chance(0.2)) {
    const holder = isOwn(member) ? object : `Object.getPrototypeOf(${object})`;
    const keys = `${random.pick(["Object.getOwnPropertyNames", "Reflect.ownKeys"])}(${holder})`;
    const skip = `if (!String(name).endsWith("${member.name.slice(2)}")) continue;`;
    return `for (const name of ${keys}) ${block(
      skip,
      calling((argument) => `${object}[name](${argument})`),
    )}`;
  }
  const found = draft.local("found");
  const call = random.pick<Callable["call"]>([
    (argument) => `${found}.call(${object}, ${argument})`,
    (argument) => `Reflect.apply(${found}, ${object}, [${argument}])`,
    (argument) => `${found}.bind(${object})(${argument})`,
  ]);
  return lines(`const ${found} = ${readOf(draft, object, member, isOwn(member))};`, calling(call));
}

/** A function to put in the member's place: a fake, or a wrapper that relies on the throw of `original`. */
export function replacementOf(draft: Draft, member: Member, original: string): string {
  if (draft.random.chance(0.3)) return arrow(draft, member, body(draft, member, false));
  const id = draft.id();
  const call = `${original}.call(this, n)`;
  const settled = `${member.isAsync ? "await " : ""}${call}`;
  const statements = draft.random.pick([
    `return ${member.isAsync ? "transactionAsync" : "transaction"}(${id}, () => ${call});`,
    `try ${block(`return ${settled};`)} catch ${block(`log(${id});`, `return ${settled};`)}`,
    lines(`const outcome = ${settled};`, `log(${id}, outcome);`, "return outcome;"),
  ]);
  const parameters = draft.isTyped ? "this: unknown, n: number" : "n";
  return `${member.isAsync ? "async " : ""}function (${parameters}) ${block(statements)}`;
}

/** Replaces the member of an object of type `any`. */
export function hiddenWrite(draft: Draft, object: string, member: Member, isOwnMember: boolean): string {
  const [original, key] = [draft.local("original"), keyOf(draft, member)];
  const replacement = replacementOf(draft, member, original);
  const write = draft.random.pick([
    `${object}[${key}] = ${replacement};`,
    `Reflect.set(${object}, ${key}, ${replacement});`,
    `Object.assign(${object}, { [${key}]: ${replacement} });`,
    `Object.defineProperty(${object}, ${key}, { configurable: true, writable: true, value: ${replacement} });`,
  ]);
  return lines(`const ${original} = ${readOf(draft, object, member, isOwnMember)};`, write);
}

/** A proxy handler that replaces the member. */
export function trapOf(draft: Draft, member: Member): string {
  const trap = block(
    "const original = Reflect.get(target, name);",
    `if (name !== ${keyOf(draft, member)}) return typeof original === "function" ? original.bind(target) : original;`,
    `return (${replacementOf(draft, member, "original")}).bind(target);`,
  );
  return block(`get(target${draft.typed(": any")}, name${draft.typed(": string | symbol")}) ${trap},`);
}
