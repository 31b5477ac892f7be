import { block, lines } from "../grammar/scope.js";
import { Body } from "./body.js";
import { bodyStatements } from "./function-body.js";
import type { Callable, Graph, Signature, Timing } from "./graph.js";
import type { Module } from "./module.js";

/** The parts of a function, for a declaration of any kind to put together. */
export interface FunctionText {
  signature: Signature;
  doc: string;
  /** `async ` or nothing. */
  modifier: string;
  /** Type parameters, parameters and return type. */
  head: string;
  body: string;
  /** The body as an arrow would have it. */
  arrowBody: string;
}

export interface FunctionPlan {
  callees: Callable[];
  signature?: Signature;
  /** How the function can refer to itself. */
  selfReference?: string;
}

/** Functions that nothing calls yet come first, so that chains form. */
export function someCallees({ random, callables, uncalled }: Graph): Callable[] {
  if (callables.length === 0 || random.chance(0.15)) return [];
  const first = random.pick(uncalled.length > 0 ? uncalled : callables);
  return random.chance(0.25) ? [random.pick(callables), first] : [first];
}

function timingFor({ random }: Graph, callees: Callable[]): Timing {
  const promising = callees.filter(({ timing }) => timing !== "sync");
  if (promising.length === 0) {
    return random.chance(0.65) ? "sync" : random.pick(["async", "async", "prompt", "prompt", "prompt", "forwarding"]);
  }
  const last = callees.at(-1);
  if (promising.length === 1 && last === promising[0] && last?.returns === "number" && random.chance(0.25))
    return "forwarding";
  return promising.every(({ timing }) => timing === "prompt") && random.chance(0.15) ? "sync" : "async";
}

function signatureFor(module: Module, callees: Callable[]): Signature {
  const { graph } = module;
  const timing = timingFor(graph, callees);
  if (timing === "forwarding") return { timing, returns: "number", isPure: false };
  const returns = graph.random.pick(["number", "number", "number", "number", "void", "void", "unknown", "T"] as const);
  const mayBePure = callees.every((callee) => callee.isPure && (timing === "async" || callee.timing === "sync"));
  return {
    timing,
    returns,
    isPure: mayBePure && graph.random.chance(0.4),
    tallies: graph.random.chance(0.3) ? module : undefined,
  };
}

function returnType({ timing, returns }: Signature): string {
  return timing === "sync" ? returns : `Promise<${returns}>`;
}

function docComment(graph: Graph, signature: Signature): string {
  if (!graph.random.chance(0.15)) return "";
  const types = [
    signature.returns === "T" ? " * @template T" : "",
    " * @param {number} input",
    signature.returns === "T" ? " * @param {T} item" : "",
    ` * @returns {${returnType(signature)}} The outcome.`,
  ];
  return lines("/**", graph.dialect === "typescript" ? [] : types, " * @throws When the input is bad.", " */");
}

export function writeFunction(module: Module, plan: FunctionPlan): FunctionText {
  const { graph } = module;
  const { random } = graph;
  const { callees, selfReference, signature = signatureFor(module, callees) } = plan;
  for (const callee of callees) graph.called.add(callee);
  const b = new Body(module, signature);
  const isGeneric = signature.returns === "T";

  const [first] = callees;
  const inDefault = first?.timing === "sync" && !signature.isPure && random.chance(0.06);
  const parameters = [
    `input${graph.ts(": number")}`,
    isGeneric ? `item${graph.ts(": T")}` : "",
    inDefault ? `preset = ${b.start(first)}` : "",
  ];
  // A prompt or forwarding function that called itself would overlap with itself.
  const recurses = selfReference && ["sync", "async"].includes(signature.timing) && random.chance(0.12);
  const statements = bodyStatements(b, {
    callees: inDefault ? callees.slice(1) : callees,
    throwsItself: callees.length === 0 || random.chance(0.6),
    self: recurses ? { ...signature, isMethod: false, reference: () => selfReference } : undefined,
  });
  if (inDefault) statements.unshift(b.log("preset"));

  const written = recurses || plan.signature || random.chance(0.65) ? `: ${returnType(signature)}` : "";
  const body = block(statements);
  return {
    signature,
    doc: docComment(graph, signature),
    modifier: signature.timing === "async" || signature.timing === "prompt" ? "async " : "",
    head: `${graph.ts(isGeneric ? "<T>" : "")}(${parameters.filter(Boolean).join(", ")})${graph.ts(written)}`,
    body,
    arrowBody: /^\{\nreturn (.+);\n\}$/.exec(body)?.[1] ?? body,
  };
}
