import type { Namespace } from "../../../0-model/targets/target.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { meaningsOf } from "../../../3-analyse/syntax/name-scopes.js";
import { contains } from "../../../3-analyse/syntax/tree.js";
import type { Edit } from "../../edits/code.js";
import type { Rendering } from "../../edits/rendering.js";
import { namedImportOf, requiredSpecifier, wholeModule, type Binding } from "../import-statements.js";
import type { LocalNames } from "../local-names.js";
import { leadingImportsOf } from "../order/leading-imports.js";

export type TargetNamespace = Namespace & { from: string };

interface Found {
  local: string;
  statement: ts.Statement;
  /** The statement may import other things too. */
  isShared?: boolean;
  /** Set for an `import type`. */
  typeClause?: ts.ImportClause;
}

function foundIn(statement: ts.Statement, { from, aliases = [], index }: TargetNamespace): Found[] {
  const isModule = (specifier = ""): boolean => specifier === from || aliases.includes(specifier);
  const named = namedImportOf(statement);
  if (named) {
    const parts = named.specifier === index?.from ? named.bindings : [];
    return parts
      .filter(({ name, isType }) => name === index?.name && !isType)
      .map(({ local }) => ({ local, statement, isShared: true }));
  }
  if (ts.isImportDeclaration(statement)) {
    const { importClause: clause, moduleSpecifier } = statement;
    const whole = clause?.namedBindings;
    if (!whole || !ts.isNamespaceImport(whole) || clause.name) return [];
    const typeClause = clause.phaseModifier === ts.SyntaxKind.TypeKeyword ? clause : undefined;
    return isModule((moduleSpecifier as ts.StringLiteral).text)
      ? [{ local: whole.name.text, statement, typeClause }]
      : [];
  }
  const [first, second] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  return first && !second && ts.isIdentifier(first.name) && isModule(requiredSpecifier(first.initializer))
    ? [{ local: first.name.text, statement }]
    : [];
}

/** The names that the file has for the module. A `require` counts only where it runs before all other code. */
export function namespacesIn(source: ts.SourceFile, namespace: TargetNamespace): Found[] {
  const firstCode = leadingImportsOf(source).at(-1)?.last.end ?? 0;
  return source.statements
    .filter((statement) => ts.isImportDeclaration(statement) || statement.end <= firstCode)
    .flatMap((statement) => foundIn(statement, namespace));
}

/** A file's import of a target that is used as one name, like `E` in `E.left(error)`. */
export class NamespaceImport {
  private readonly existing: Found[];
  private used: Binding | undefined;

  constructor(
    private readonly source: ts.SourceFile,
    private readonly namespace: TargetNamespace,
    private readonly names: LocalNames,
    /** Whether new code may run before that import has. */
    private readonly isLate: (statement: ts.Statement) => boolean,
  ) {
    this.existing = namespacesIn(source, namespace);
  }

  spell(isType: boolean): string {
    const { name } = this.namespace;
    const local =
      this.used?.local ??
      this.existing.find((found) => !this.isLate(found.statement) && this.names.canReuse(name, found.local))?.local ??
      this.names.fresh(name);
    this.used = { name: wholeModule, local, isType: isType && (this.used?.isType ?? true) };
    return local;
  }

  /** The import that the file lacks, if any. */
  get added(): [from: string, bindings: Binding[]][] {
    const { used, existing, namespace } = this;
    return used && !existing.some(({ local }) => local === used.local) ? [[namespace.from, [used]]] : [];
  }

  /** Makes an `import type` serve values too, and removes an import that only the old code used. */
  updates(body: Rendering): Edit[] {
    const { source, used } = this;
    return this.existing.flatMap(({ local, statement, isShared, typeClause }): Edit[] => {
      if (local === used?.local) {
        const end = typeClause?.namedBindings?.getStart();
        return typeClause && end && !used.isType ? [{ start: typeClause.getStart(), end, code: "" }] : [];
      }
      if (isShared) return [];
      const uses = meaningsOf(local, source).outer.filter((use) => !contains(statement, use));
      if (uses.length === 0 || uses.some((use) => body.positionAfter(use.getStart()) !== undefined)) return [];
      const lineEnd = /^\r?\n/.exec(source.text.slice(statement.end, statement.end + 2))?.[0] ?? "";
      return [{ start: statement.getStart(), end: statement.end + lineEnd.length, code: "" }];
    });
  }
}
