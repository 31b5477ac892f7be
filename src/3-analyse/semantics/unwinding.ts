import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { atRuntime, isGenerator, isUsingDeclaration } from "../syntax/expressions.js";
import { ancestorsOf, contains, findAll, ownerOf } from "../syntax/tree.js";
import type { FileFacts } from "./file-facts.js";
import { membersOf } from "./thenables.js";

const plainIterables =
  /^(Readonly)?(Array|Map|Set|String)$|^(Array|Map|Set|String|RegExpString)Iterator$|^(RegExp\w+|\w+\d+\w*)Array$/;

/** Whether a catch clause of the same function receives what is thrown at `node`. */
export function isCaughtLocally(node: ts.Node): boolean {
  return ancestorsOf(node, ownerOf(node)).some(
    (above) => ts.isTryStatement(above) && above.catchClause && contains(above.tryBlock, node),
  );
}

const definesIteratorCleanup = cachedPer((program: ts.Program): boolean =>
  program.getSourceFiles().some((source) => {
    if (source.isDeclarationFile || !/\bfinally\b|\breturn["']?\s*[:(]/.test(source.text)) return false;
    const cleansUp = (node: ts.Node): node is ts.Node =>
      ts.isTryStatement(node)
        ? node.finallyBlock !== undefined && isGenerator(ownerOf(node))
        : (ts.isMethodDeclaration(node) || ts.isPropertyAssignment(node)) &&
          /^["']?return["']?$/.test(node.name.getText());
    return findAll(source, cleansUp).length > 0;
  }),
);

function closesQuietly(loop: ts.ForOfStatement, { checker, program }: FileFacts): boolean {
  if (loop.awaitModifier) return false;
  const type = checker.getApparentType(checker.getTypeAtLocation(atRuntime(loop.expression)).getNonNullableType());
  return membersOf(type).every((member) => {
    if (checker.isArrayLikeType(member) && !(member.flags & ts.TypeFlags.Any)) return true;
    const name = member.getSymbol()?.name ?? "";
    return plainIterables.test(name) || (name !== "Generator" && !definesIteratorCleanup(program));
  });
}

/**
 * The nearest construct around `node` that cleans up differently for a throw than for a return. When closing an
 * iterator fails, a throw outranks that failure and a return does not; `using` merges the two errors.
 */
export function cleanupAround(node: ts.Node, facts: FileFacts): ts.Node | undefined {
  return ancestorsOf(node, ownerOf(node)).find((above) => {
    if (ts.isForOfStatement(above) && contains(above.statement, node))
      return isUsingDeclaration(above.initializer) || !closesQuietly(above, facts);
    const { statements = [] } = above as { statements?: readonly ts.Statement[] };
    return statements.some(
      (inner) => inner.end <= node.pos && ts.isVariableStatement(inner) && isUsingDeclaration(inner.declarationList),
    );
  });
}

export function isInTryStatement(node: ts.Node): boolean {
  return ancestorsOf(node, ownerOf(node)).some(
    (above) =>
      ts.isTryStatement(above) &&
      (contains(above.tryBlock, node) || (above.finallyBlock !== undefined && above.finallyBlock.pos >= node.end)),
  );
}

export function isInFinally(node: ts.Node): boolean {
  return ancestorsOf(node, ownerOf(node)).some(
    (above) => ts.isTryStatement(above) && above.finallyBlock && contains(above.finallyBlock, node),
  );
}
