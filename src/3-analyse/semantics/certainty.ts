import { hasStrictFlag } from "../../2-load/compiler/options.js";
import { ts } from "../../2-load/compiler/ts.js";
import { alternativesOf, isAsync, isGenerator } from "../syntax/expressions.js";
import type { FileFacts } from "./file-facts.js";
import { membersOf } from "./thenables.js";

/** The declaration that a name or a member stands for, through any import. */
export function declarationOf(node: ts.Node, { checker, variables }: FileFacts): ts.Declaration | undefined {
  const symbol = ts.isIdentifier(node) ? variables.symbolOf(node) : checker.getSymbolAtLocation(node);
  return (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.valueDeclaration;
}

export function constantValueOf(declaration: ts.Declaration | undefined): ts.Expression | undefined {
  const isConstant =
    declaration && ts.isVariableDeclaration(declaration) && ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
  return isConstant ? declaration.initializer : undefined;
}

/** The very function that a name holds, where the code shows it. A type only says what it looks like. */
export function functionNamed(name: ts.Expression, file: FileFacts): ts.SignatureDeclaration | undefined {
  const declaration = ts.isIdentifier(name) ? declarationOf(name, file) : undefined;
  const target = constantValueOf(declaration) ?? declaration;
  return target && ts.isFunctionLike(target) ? target : undefined;
}

export function isAsyncFunction(name: ts.Expression, file: FileFacts): boolean {
  const target = functionNamed(name, file);
  return target !== undefined && isAsync(target) && !isGenerator(target);
}

function alwaysGivesPromise(call: ts.CallExpression, { checker }: FileFacts): boolean {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  if (!declaration || !ts.isFunctionLike(declaration)) return false;
  const isLibrary = declaration.getSourceFile().isDeclarationFile;
  return isAsync(declaration) || (isLibrary && /^Promise<[^]*>$/.test(declaration.type?.getText() ?? ""));
}

/** Whether the value can be undefined although its type does not say so. */
export function mayBeMissing(expression: ts.Expression, file: FileFacts, seen = new Set<ts.Node>()): boolean {
  const tracksUndefined = hasStrictFlag(file.options, "strictNullChecks");
  return alternativesOf(expression).some((node) => {
    if (ts.isNewExpression(node) || ts.isFunctionLike(node) || functionNamed(node, file)) return false;
    if (ts.isOptionalChain(node)) return true;
    if (ts.isCallExpression(node))
      return (
        !tracksUndefined && node.expression.kind !== ts.SyntaxKind.ImportKeyword && !alwaysGivesPromise(node, file)
      );
    // The type of a look-up in a record or a list takes it that the key is there.
    const isLookUp =
      ts.isElementAccessExpression(node) ||
      (ts.isPropertyAccessExpression(node) &&
        !file.checker.getTypeAtLocation(node.expression).getProperty(node.name.text) &&
        !ts.isPrivateIdentifier(node.name));
    if (isLookUp) return !(tracksUndefined && file.options.noUncheckedIndexedAccess);
    const value = ts.isIdentifier(node) && constantValueOf(declarationOf(node, file));
    if (value && !seen.has(value)) return mayBeMissing(value, file, seen.add(value));
    return !(tracksUndefined && file.isTypeScript && file.isChecked);
  });
}

export function isPromise(expression: ts.Expression, { checker }: FileFacts): boolean {
  return membersOf(checker.getTypeAtLocation(expression)).every((type) => {
    const symbol = type.getSymbol();
    return (
      symbol?.name === "Promise" && checker.resolveName("Promise", undefined, ts.SymbolFlags.Type, false) === symbol
    );
  });
}
