import { returnStatement } from "./exits.js";
import { plainNumber } from "./expressions.js";
import { guarded } from "./handlers.js";
import { block, lines, type Form, type Frame, type Scope } from "./scope.js";
import { declareBox, declareNumber, declareSlot, logSome } from "./simple.js";
import { returningTry } from "./tries.js";

export function bodyStatements(s: Scope): string {
  const locals = [declareNumber, declareNumber, declareSlot, declareBox].filter(() => s.random.chance(0.4));
  const declarations = locals.map((declare) => declare(s));
  if (s.frame.returns && s.random.chance(0.2)) return lines(declarations, returningTry(s));
  const statements = [s.compound(), ...s.statements(0, 2), s.random.chance(0.6) ? logSome(s) : ""];
  if (!s.frame.returns) return lines(declarations, statements);
  const fallsOffTheEnd = s.frame.returns === "void" || (!s.typed && s.random.chance(0.2));
  if (s.random.chance(0.15)) return lines(declarations, statements, returningTry(s));
  return lines(declarations, statements, fallsOffTheEnd ? "" : returnStatement(s));
}

function returnType({ returns, isAsync, isGenerator }: Frame): string {
  if (isGenerator) return `: ${isAsync ? "Async" : ""}Generator<unknown, ${returns}, number>`;
  return isAsync ? `: Promise<${returns}>` : `: ${returns}`;
}

/** The parameter list, the return type and the body. */
export function functionTail(outer: Scope, frame: Frame, arrow = ""): string {
  const s = outer.child([], frame);
  const parameter = s.name("input");
  s.addNumber(parameter);
  const written = frame.isGenerator || s.random.chance(0.75) ? returnType(frame) : "";
  return `(${parameter}${s.ts(": number")})${s.ts(written)} ${arrow}${block(bodyStatements(s))}`;
}

/** An async function is only made where its caller can await it. */
export function someFrame(s: Scope, mayBeAsync = s.frame.isAsync === true): Frame {
  const returns = s.random.pick(["number", "number", "number", "unknown", "unknown", "void", "Mode"] as const);
  return { returns, isAsync: mayBeAsync && s.random.chance(0.7) };
}

export const asyncKeyword = (frame: Frame): string => (frame.isAsync ? "async " : "");

function showCall(s: Scope, frame: Frame, callee: string): string {
  return `log(${s.id()}, ${frame.isAsync ? "await " : ""}${callee}(${plainNumber(s)}));`;
}

/** Declares a function, which later code may call if it returns a number. */
export function declareFunction(s: Scope, frame: Frame, name = `task${s.id()}`): string {
  const { hasThis, hasArguments } = s.frame;
  const code = s.random.chance(0.6)
    ? `${asyncKeyword(frame)}function ${name}${functionTail(s, { ...frame, hasArguments: true })}`
    : `const ${name} = ${asyncKeyword(frame)}${functionTail(s, { ...frame, hasThis, hasArguments: hasArguments && !s.typed }, "=> ")};`;
  if (frame.returns === "number") s.callees.push({ call: name, isAsync: frame.isAsync === true });
  return code;
}

function innerFunction(s: Scope): string {
  const [frame, name] = [someFrame(s), `task${s.id()}`];
  return lines(declareFunction(s, frame, name), showCall(s, frame, name));
}

function callback(s: Scope): string {
  const frame = someFrame(s);
  const arrow = asyncKeyword(frame) + functionTail(s, { ...frame, hasThis: s.frame.hasThis }, "=> ");
  return `log(${s.id()}, ${frame.isAsync ? "await " : ""}apply(${s.id()}, ${arrow}));`;
}

function generator(s: Scope): string {
  const frame = { ...someFrame(s), isGenerator: true, hasArguments: true };
  const name = `produce${s.id()}`;
  return lines(
    `${asyncKeyword(frame)}function* ${name}${functionTail(s, frame)}`,
    `${frame.isAsync ? "await drainAsync" : "drain"}(${s.id()}, ${name}(${plainNumber(s)}));`,
  );
}

function classMember(s: Scope, instance: string): [member: string, use: string] {
  const frame = { ...someFrame(s), hasThis: true };
  const inside = (inner: Frame) => block(bodyStatements(s.child([], inner)));
  const kind = s.random.pick(["method", "method", "field", "getter", "constructor", "super", "static"] as const);
  const construct = `log(${s.id()}, ${instance});`;
  switch (kind) {
    case "method":
      return [`${asyncKeyword(frame)}run${functionTail(s, frame)}`, showCall(s, frame, `${instance}.run`)];
    case "field":
      return [`run = ${asyncKeyword(frame)}${functionTail(s, frame, "=> ")};`, showCall(s, frame, `${instance}.run`)];
    case "getter":
      return [`get total() ${inside({ returns: "number", hasThis: true })}`, `log(${s.id()}, ${instance}.total);`];
    case "static":
      return [`static ${inside({})}`, ""];
    case "constructor": {
      const inner = s.child([], { hasThis: true });
      const setField = guarded(inner, `this.fixed = read(${s.id()}, super.describe());`, {
        ending: () => "this.fixed = 0;",
      });
      const field = `${s.ts("readonly ")}fixed${s.ts(": number")};`;
      return [lines(field, `constructor() ${block("super();", setField, bodyStatements(inner))}`), construct];
    }
    case "super": {
      // Before super() has run, even reading `this` throws.
      const first = s.random.pick(["super();", "if (this) return;"]);
      const statement = guarded(s.child([], {}), [`step(${s.id()});`, first], { ending: () => "super();" });
      return [s.typed ? "" : `constructor() ${block(statement)}`, construct];
    }
  }
}

function classDeclaration(outer: Scope): string {
  const [base, derived] = [`Base${outer.id()}`, `Derived${outer.id()}`];
  const s = outer.child();
  s.strict = true;
  const [member, use] = classMember(s, `new ${derived}()`);
  return lines(
    `class ${base} ${block(`count = ${s.id()};`, `describe() ${block("return this.count;")}`)}`,
    `class ${derived} extends ${base} ${block(member)}`,
    use,
  );
}

const hasRoom = (s: Scope) => s.draft.budget > 0;

export const functionForms: Form[] = [
  { weight: 4, when: hasRoom, write: innerFunction },
  { weight: 2, when: hasRoom, write: callback },
  { weight: 6, when: hasRoom, write: generator },
  { weight: 7, when: hasRoom, write: classDeclaration },
];
