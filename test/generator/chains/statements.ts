// Where the value of a chain goes.
import { exit } from "../grammar/exits.js";
import { hasNumbers, isAsync, plainNumber, someBox } from "../grammar/expressions.js";
import { finallyClause, guarded } from "../grammar/handlers.js";
import { block, lines, type Form, type Scope } from "../grammar/scope.js";
import { call, logSome } from "../grammar/simple.js";
import { awaitedChain } from "./chains.js";

const anyChain = (s: Scope) => awaitedChain(s, "unknown");
const numberChain = (s: Scope) => awaitedChain(s, "number");
const rethrow = (s: Scope) => `(error) => ${block(logSome(s), "throw error;")}`;
const returnsValue = (s: Scope) => s.frame.returns === "number" || s.frame.returns === "unknown";
const needingAwait = (form: Form): Form => ({ ...form, when: (s) => isAsync(s) && (form.when?.(s) ?? true) });

/** What runs before the await must stay before it, and what may skip the await must go on skipping it. */
function amongOthers(s: Scope): string {
  const { random } = s;
  const chain = `(${numberChain(s)})`;
  return random.pick([
    `log(${s.id()}, ${chain}, read(${s.id()}));`,
    `log(${s.id()}, read(${s.id()}), ${chain});`,
    `log(${s.id()}, ${plainNumber(s)} + ${chain});`,
    `${s.typed ? "void " : ""}[${plainNumber(s)}, ${chain}, read(${s.id()})].map((each) => log(${s.id()}, each));`,
    `log(${s.id()}, flip(${s.id()}) && ${chain});`,
    `${someBox(s)}.value = ${chain};`,
    `${chain} + read(${s.id()});`,
    `if (${chain} > 0) ${block(exit(s))}`,
    `if (flip(${s.id()})) ${block(call(s))} else if (${chain}) ${block(logSome(s))}`,
  ]);
}

function declared(s: Scope): string {
  const name = s.name("item");
  const [type, chain] = s.random.chance(0.2) ? [s.ts(": number"), numberChain(s)] : ["", anyChain(s)];
  s.visible.push(name);
  return lines(`${s.random.pick(["const", "const", "let"])} ${name}${type} = ${chain};`, `log(${s.id()}, ${name});`);
}

/** The value of a chain whose handler throws is an operand: it keeps its precedence, and passes no `this`. */
function operand(s: Scope): string {
  const name = s.name("item");
  const value = s.random.pick([
    `(await fetchAction(${s.id()}).catch(${rethrow(s)}))(${s.id()})`,
    `(await fetchAction(${s.id()}).catch(() => ignore))(${s.id()})`,
    `2 * (await fetchOne(${s.id()}).then((value) => value || ${s.id()}, ${rethrow(s)}))`,
    `(await fetchOne(${s.id()}).then((value) => ({ value }), ${rethrow(s)})).value`,
  ]);
  return lines(`const ${name} = ${value};`, `log(${s.id()}, ${name});`);
}

function storedPromise(s: Scope): string {
  const name = s.name("pending");
  return lines(
    `${s.random.pick(["const", "const", "let"])} ${name} = ${s.random.pick(["later", "fetchOne"])}(${s.id()});`,
    s.random.chance(0.5) ? call(s) : "",
    `log(${s.id()}, ${awaitedChain(s, "unknown", name)});`,
  );
}

/** Its handler has no effect, as the moment at which it runs is a matter of microtask turns. */
function unawaited(s: Scope): string {
  const handler = s.random.pick([`() => ${s.id()}`, `(error) => ${block("throw error;")}`]);
  return `${s.random.pick(["", "void "])}${s.random.pick(["later", "fetchOne", "send"])}(${s.id()}).catch(${handler});`;
}

const awaitingForms: Form[] = [
  { weight: 16, write: (s) => `${anyChain(s)};` },
  { weight: 8, when: hasNumbers, write: (s) => `${s.random.pick(s.numbers)} = ${numberChain(s)};` },
  { weight: 2, when: hasNumbers, write: (s) => `${s.random.pick(s.numbers)} += ${numberChain(s)};` },
  { weight: 5, when: (s) => s.slots.length > 0, write: (s) => `${s.random.pick(s.slots)} = ${anyChain(s)};` },
  {
    weight: 12,
    when: returnsValue,
    write: (s) => `return ${s.frame.returns === "number" ? numberChain(s) : anyChain(s)};`,
  },
  { weight: 10, write: amongOthers },
];

export const singleChainForms: Form[] = [...awaitingForms.map(needingAwait), { weight: 2, write: unawaited }];

const severalStatementForms: Form[] = [
  { weight: 18, write: declared },
  { weight: 4, write: operand },
  { weight: 5, write: storedPromise },
  { weight: 6, write: (s) => guarded(s, s.child().compound()) },
  { weight: 4, write: (s) => `try ${block(s.child().compound())} ${finallyClause(s)}` },
];

export const chainForms: Form[] = [...singleChainForms, ...severalStatementForms.map(needingAwait)];
