import { ts } from "../../2-load/compiler/ts.js";
import { isHookName, isHookReference } from "../syntax/closure-hazards.js";
import { atRuntime } from "../syntax/expressions.js";
import { originsOf } from "../syntax/origins.js";
import { constantValueOf } from "./certainty.js";
import type { FileFacts } from "./file-facts.js";

function standsForHook(expression: ts.Node, file: FileFacts, seen: Set<ts.Node>): boolean {
  let symbol = ts.isIdentifier(expression)
    ? file.variables.symbolOf(expression)
    : file.checker.getSymbolAtLocation(expression);
  while (symbol?.declarations?.[0] && !seen.has(symbol.declarations[0])) {
    const declaration = symbol.declarations[0];
    seen.add(declaration);
    const original =
      ts.isExportSpecifier(declaration) || ts.isImportSpecifier(declaration) ? declaration.propertyName : undefined;
    if (original && (original.text === "use" || isHookName(original.text))) return true;
    const value = ts.isExportAssignment(declaration) ? declaration.expression : constantValueOf(declaration);
    if (value) return isHookReference(value) || standsForHook(atRuntime(value), file, seen);
    symbol = symbol.flags & ts.SymbolFlags.Alias ? file.checker.getImmediateAliasedSymbol(symbol) : undefined;
  }
  return false;
}

/** Like `isHookCall`, and it also sees a hook that another file of the project exports under a new name. */
export function callsHook(call: ts.CallExpression, file: FileFacts): boolean {
  const callee = atRuntime(call.expression);
  const holder = ts.isPropertyAccessExpression(callee) ? callee.expression : callee;
  const isImported = (): boolean => originsOf(holder).some(({ module }) => module !== undefined);
  return isHookReference(callee) || (isImported() && standsForHook(callee, file, new Set()));
}
