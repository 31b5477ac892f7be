import type { Refusal } from "../../../src/0-model/reasons/index.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import type { Uses } from "../../../src/3-analyse/reach/uses.js";
import { ancestorsOf } from "../../../src/3-analyse/syntax/tree.js";
import type { ProjectView } from "../../../src/4-plan/transform.js";
import type { Candidate } from "../model.js";

/** These leave a function's code as it is written, or are the subject of `use-server`. */
const knownDirective = /^use (strict|client|server|cache(: ?[\w-]+)?)$/;

/** The lone strings at the top of a file or of a function's body. */
export function directivesOf(node: ts.Node): ts.StringLiteral[] {
  const body = ts.isFunctionLike(node) ? (node as ts.FunctionLikeDeclaration).body : undefined;
  const statements = ts.isSourceFile(node) ? node.statements : body && ts.isBlock(body) ? body.statements : [];
  const directives: ts.StringLiteral[] = [];
  for (const statement of statements) {
    if (!ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression)) break;
    directives.push(statement.expression);
  }
  return directives;
}

/** A directive that we do not know, over the function, over a call of it, or in a file that exports it. */
export function refusalByDirective({ declaration }: Candidate, uses: Uses, project: ProjectView): Refusal | undefined {
  const exporters = uses.exports.flatMap(({ file }) => project.open(file)?.source ?? []);
  const directive = [declaration, ...uses.calls, ...exporters]
    .flatMap((node) => [node, ...ancestorsOf(node)])
    .flatMap(directivesOf)
    .find(({ text }) => !knownDirective.test(text));
  if (!directive) return undefined;
  const message = `"${directive.text}" ${project.describePlace(directive)} hands it or its caller to a compiler`;
  return { reason: "unknown-directive", message };
}
