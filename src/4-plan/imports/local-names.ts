import { ts } from "../../2-load/compiler/ts.js";
import { countNamed, isVar } from "../../3-analyse/syntax/identifiers.js";
import { meaningsOf, type Local } from "../../3-analyse/syntax/name-scopes.js";
import { findAll } from "../../3-analyse/syntax/tree.js";
import { replace, type Edit } from "../edits/code.js";
import { scopeAround } from "../edits/names.js";
import { render } from "../edits/render.js";
import type { Rendering } from "../edits/rendering.js";

/** What a name is imported as when it collides. */
const aliases: Record<string, string[]> = {
  ok: ["success", "okResult"],
  err: ["failure", "errResult"],
  unwrap: ["unwrapResult"],
  tryCatch: ["attempt"],
  tryCatchAsync: ["attemptAsync"],
  Result: ["TryResult"],
  E: ["Either"],
  Either: ["E"],
  error: ["failure"],
  thrown: ["thrownValue"],
  runtime: ["resultRuntime"],
};

const errorNames = ["error", "cause", "caught"];

function parse(fileName: string, text: string): ts.SourceFile {
  return ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
}

/** The variables that hide an import from the new code at these positions. */
function hiders(locals: readonly Local[], positions: readonly number[]): Local[] {
  return locals.filter(({ scope, declarations }) => {
    // Before a dot, a name never means a type parameter.
    const isTypeParameter = declarations.every(({ parent }) => ts.isTypeParameterDeclaration(parent));
    const isQualifier = (position: number): boolean =>
      /^\w+\./.test(scope.getSourceFile().text.slice(position, position + 40));
    return positions.some((at) => scope.pos <= at && at < scope.end && !(isTypeParameter && isQualifier(at)));
  });
}

function renamed(mention: ts.Identifier, name: string): Edit {
  const { parent } = mention;
  const isShorthand = ts.isShorthandPropertyAssignment(parent) && parent.name === mention;
  return replace(mention, isShorthand ? `${mention.text}: ${name}` : name);
}

/** Chooses what a file calls the names that its new code imports. A name gives way only where it would collide. */
export class LocalNames {
  private readonly taken = new Set<string>();
  /** The imports that a catch variable hides, each by its local name. */
  private readonly hidden = new Map<string, string>();
  private treeOnce: ts.SourceFile | undefined;

  constructor(
    private readonly source: ts.SourceFile,
    /** The new text, with each import spelled by its own name. */
    private readonly plain: Rendering,
    /** Whether the name at a position of `source` was a catch variable before the migration. */
    private readonly wasCaught: (position: number) => boolean,
  ) {}

  /** Whether the new code can use the import that the file has, which calls `name` by `local`. */
  canReuse(name: string, local: string): boolean {
    const hasOthers = this.isWrittenAnew(local, name) || meaningsOf(local, this.source).locals.length > 0;
    return !hasOthers || this.isVisible(name, local);
  }

  fresh(name: string): string {
    const isFree = (local: string): boolean => {
      if (this.taken.has(local)) return false;
      if (countNamed(local, this.source) === 0 && !this.isWrittenAnew(local, name)) return true;
      const ours = new Set(this.plain.positionsOfImport(name));
      const isOurs = (mention: ts.Identifier): boolean => ours.has(mention.getStart());
      return meaningsOf(local, this.tree).outer.every(isOurs) && this.isVisible(name, local);
    };
    let local = [name, ...(aliases[name] ?? [])].find(isFree);
    for (let longer = `${name}_`; local === undefined; longer += "_") if (isFree(longer)) local = longer;
    this.taken.add(local);
    return local;
  }

  /** Renames the catch variables that hide an import from new code. */
  reveal(rendering: Rendering): Rendering {
    return [...this.hidden].reduce((current, [name, local]) => {
      const tree = parse(this.source.fileName, current.text);
      const ours = current.positionsOfImport(name);
      const edits = hiders(meaningsOf(local, tree).locals, ours).flatMap((variable) => {
        const free = this.nameInPlaceOf(variable);
        return variable.mentions.flatMap((mention) =>
          ours.includes(mention.getStart()) ? [] : renamed(mention, free),
        );
      });
      return current.followedBy(render(tree, edits));
    }, rendering);
  }

  private get tree(): ts.SourceFile {
    return (this.treeOnce ??= parse(this.source.fileName, this.plain.text));
  }

  /** Whether new code has the word, other than as the import of `name`. */
  private isWrittenAnew(word: string, name: string): boolean {
    const { plain } = this;
    const ours = new Set(plain.positionsOfImport(name));
    const pattern = new RegExp(`(?<![\\w$]|[^.]\\.)${word.replaceAll("$", "\\$")}(?![\\w$])`, "g");
    return [...plain.text.matchAll(pattern)].some(({ index }) => !plain.isKept(index) && !ours.has(index));
  }

  private isVisible(name: string, local: string): boolean {
    const variables = hiders(meaningsOf(local, this.tree).locals, this.plain.positionsOfImport(name));
    if (!variables.every((variable) => this.canRename(variable))) return false;
    if (variables.length > 0) this.hidden.set(name, local);
    return true;
  }

  /** Nobody minds what a caught error is called. Other variables keep their names. */
  private canRename({ scope, declarations: [declaration, second] }: Local): boolean {
    if (!declaration || second || !ts.isVariableDeclaration(declaration.parent)) return false;
    const position = declaration.getStart();
    // A `var` of the same name inside a catch clause assigns to its variable.
    const isRedeclared = findAll(scope, ts.isVariableDeclarationList)
      .filter(isVar)
      .some((list) => list.declarations.some(({ name }) => countNamed(declaration.text, name) > 0));
    const isReadByName = countNamed("eval", scope) > 0 || findAll(scope, ts.isWithStatement).length > 0;
    return (
      this.plain.isKept(position) &&
      this.wasCaught(this.plain.positionBefore(position)) &&
      !isRedeclared &&
      !isReadByName
    );
  }

  private nameInPlaceOf({ scope }: Local): string {
    const isFree = (name: string): boolean => countNamed(name, scopeAround(scope)) === 0 && !this.taken.has(name);
    let name = errorNames.find(isFree) ?? "caughtError";
    while (!isFree(name)) name += "_";
    return name;
  }
}
