import { block, lines } from "../grammar/scope.js";
import { someCallees, writeFunction, type FunctionText } from "./functions.js";
import type { Callable } from "./graph.js";
import { reach } from "./imports.js";
import type { Binding, Module } from "./module.js";

function declareFunction(module: Module): void {
  const { graph } = module;
  const name = graph.name();
  const text = writeFunction(module, { callees: someCallees(graph), selfReference: name });
  const { modifier, head, body, arrowBody } = text;
  const { code } = graph.random.weighted([
    { weight: 5, code: `${modifier}function ${name}${head} ${body}` },
    { weight: 3, code: `const ${name} = ${modifier}${head} => ${arrowBody};` },
    { weight: 1, code: `const ${name} = ${modifier}function ${head} ${body};` },
  ]);
  const binding = module.declare(name, code, text.doc);
  graph.callables.push({ ...text.signature, isMethod: false, reference: (from) => reach(binding, from) });
}

function method(name: string, { doc, modifier, head, body }: FunctionText, keywords = ""): string {
  return lines(doc, `${keywords}${modifier}${name}${head} ${body}`);
}

function member({ signature }: FunctionText, reference: Callable["reference"]): Callable {
  return { ...signature, isMethod: true, reference };
}

/** Sometimes a helper method, and then a public one that calls it. */
function methodPair(module: Module, helperName: string, self: string) {
  const { graph } = module;
  const name = graph.methodName();
  const helper = graph.random.chance(0.5)
    ? writeFunction(module, { callees: someCallees(graph), selfReference: `${self}.${helperName}` })
    : undefined;
  const callees = helper ? [member(helper, () => `${self}.${helperName}`)] : someCallees(graph);
  return { name, helper, text: writeFunction(module, { callees, selfReference: `${self}.${name}` }) };
}

function declareObject(module: Module): void {
  const { graph } = module;
  const [owner, helperName] = [graph.name("tools"), graph.methodName()];
  const { name, helper, text } = methodPair(module, helperName, graph.random.pick(["this", owner]));
  const members = [helper ? `${method(helperName, helper)},` : "", `${method(name, text)},`];
  const binding = module.declare(owner, `const ${owner} = ${block(members)};`);
  graph.callables.push(member(text, (from) => `${reach(binding, from)}.${name}`));
}

/** Returns a factory that makes the class or a subclass, so that a caller cannot tell whose method runs. */
function declareOverride(module: Module, base: string, name: string, inherited: FunctionText): Binding {
  const { graph } = module;
  const [derived, factory] = [`Special${graph.id()}`, `make${graph.id()}`];
  // If the inherited method called itself through `this`, the two would call each other without end.
  const callsSuper =
    inherited.signature.timing !== "prompt" && !inherited.body.includes(name) && graph.random.chance(0.5);
  const callees = callsSuper ? [member(inherited, () => `super.${name}`)] : [];
  const text = writeFunction(module, { callees, signature: inherited.signature });
  module.declare(derived, `class ${derived} extends ${base} ${block(method(name, text))}`);
  const choice = `return flip(${graph.id()}) ? new ${derived}() : new ${base}();`;
  return module.declare(factory, `function ${factory}()${graph.ts(`: ${base}`)} ${block(choice)}`);
}

function declareClass(module: Module): void {
  const { graph } = module;
  const { random } = graph;
  const className = `Service${graph.id()}`;
  const scope = random.chance(0.25) ? "static " : "";
  const helperName = `${random.pick(["#", ""])}${graph.methodName()}`;
  const { name, helper, text } = methodPair(module, helperName, scope ? random.pick(["this", className]) : "this");
  const access = helperName.startsWith("#") ? "" : graph.ts(random.pick(["private ", "private ", "protected "]));
  const members = [helper ? method(helperName, helper, access + scope) : "", method(name, text, scope)];
  const binding = module.declare(className, `class ${className} ${block(members)}`);

  let owner = (from: Module) => reach(binding, from);
  if (!scope && !text.signature.isPure && random.chance(0.25)) {
    const factory = declareOverride(module, className, name, text);
    owner = (from) => `${reach(factory, from)}()`;
  } else if (!scope && random.chance(0.7)) {
    const instanceName = graph.name("service");
    const instance = module.declare(instanceName, `const ${instanceName} = new ${className}();`);
    owner = (from) => reach(instance, from);
  } else if (!scope) owner = (from) => `new ${reach(binding, from)}()`;
  graph.callables.push(member(text, (from) => `${owner(from)}.${name}`));
}

/** Adds one callable to the graph, with whatever holds it. */
export function declareCallable(module: Module): void {
  const { declare } = module.graph.random.weighted([
    { weight: 14, declare: declareFunction },
    { weight: 4, declare: declareClass },
    { weight: 2, declare: declareObject },
  ]);
  declare(module);
}
