import { cachedPer } from "../../0-base/cached-per.js";
import { frameworks } from "../../0-frameworks/index.js";
import { ts } from "../../2-load/compiler/ts.js";
import { projectSources } from "../semantics/project-sources.js";
import { isHookCall, isHookName } from "../syntax/closure-hazards.js";
import { calleeName, lastName } from "../syntax/expressions.js";
import { findAll } from "../syntax/tree.js";

const sameTurnNames = frameworks.flatMap((framework) => framework.sameTurnNames ?? []);

function isSameTurnName(name: string): boolean {
  return sameTurnNames.some((names) => names.test(name));
}

/** The hook, or the member such as `preventDefault`, that the step uses, and that works only in its caller's turn. */
export function sameTurnUseAt(step: ts.Node): string | undefined {
  const name = ts.isPropertyAccessExpression(step) || ts.isIdentifier(step) ? lastName(step) : undefined;
  if (name !== undefined && isSameTurnName(name)) return name;
  return isHookCall(step) ? calleeName(step) : undefined;
}

const hasSameTurnUse = cachedPer((source: ts.SourceFile): boolean => {
  const words = [...new Set(source.text.match(/\w+/g))];
  const mayHave = words.some((word) => word === "use" || isHookName(word) || isSameTurnName(word));
  return mayHave && findAll(source, (node): node is ts.Node => sameTurnUseAt(node) !== undefined).length > 0;
});

/** Where the project has no such use, no handler needs to be followed in search of one. */
export const hasAnySameTurnUse = cachedPer((program: ts.Program): boolean =>
  projectSources(program).some(hasSameTurnUse),
);
