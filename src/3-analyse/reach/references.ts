import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { identifiersNamed, isVar } from "../syntax/identifiers.js";
import { ancestorsOf, contains, findAll, ownerOf } from "../syntax/tree.js";
import { hasModuleSyntax } from "./module-links.js";

function opensScope(node: ts.Node): boolean {
  return ts.isBlock(node) || ts.isCaseBlock(node) || ts.isModuleBlock(node) || ts.isIterationStatement(node, false);
}

/** The node outside which the declared name means something else. */
export function scopeOfName({ parent: declaration }: ts.Identifier): ts.Node {
  if (ts.isFunctionExpression(declaration)) return declaration;
  const root = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  const isHoisted = ts.isVariableDeclarationList(root.parent) && isVar(root.parent);
  const holds = (node: ts.Node): boolean =>
    isHoisted ? ts.isFunctionLike(node) || ts.isModuleBlock(node) : opensScope(node);
  return ancestorsOf(root).find(holds) ?? root.getSourceFile();
}

/** Every other mention of the name that `name` declares. */
export function referencesTo(name: ts.Identifier, file: FileFacts | undefined): ts.Identifier[] {
  const isNamesake = (node: ts.Declaration): boolean =>
    node.getSourceFile() === name.getSourceFile() && ts.getNameOfDeclaration(node)?.getText() === name.text;
  return identifiersNamed(name.text, scopeOfName(name)).filter((use) => {
    // The checker looks through some aliases, so a mention is ours unless it leads to another declaration of the name.
    const declarations = file?.variables.symbolOf(use)?.declarations ?? [];
    return use !== name && (declarations.includes(name.parent as ts.Declaration) || !declarations.some(isNamesake));
  });
}

/** In sloppy mode a function declared in a block is also assigned to a variable of the function around it. */
export function namesakeLeavingItsBlock(name: ts.Identifier): ts.Identifier | undefined {
  if (hasModuleSyntax(name.getSourceFile())) return undefined;
  return identifiersNamed(name.text, ownerOf(name.parent)).find((other) => {
    const { parent: declaration } = other;
    if (!ts.isFunctionDeclaration(declaration)) return false;
    const [block, owner] = [declaration.parent, ownerOf(declaration)];
    const isOutermost = block === owner || (ts.isBlock(block) && block.parent === owner && !ts.isSourceFile(owner));
    const home = ts.isIfStatement(block) ? declaration : block;
    return !isOutermost && identifiersNamed(name.text, owner).some((use) => !contains(home, use));
  });
}

const hasJsx = cachedPer(
  (source: ts.SourceFile): boolean =>
    source.languageVariant === ts.LanguageVariant.JSX &&
    /<\/|\/>/.test(source.text) &&
    findAll(source, (node): node is ts.Node => ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node)).length > 0,
);

/** Whether the file's JSX may compile to calls of this name, or of a member of it. */
export function isJsxFactory(name: string, { source, options }: FileFacts): boolean {
  if (!hasJsx(source)) return false;
  const pragma = /@jsx\s+([\w$]+)/.exec(source.text)?.[1];
  return [pragma, options.jsxFactory?.split(".")[0], options.reactNamespace, "React", "h"].includes(name);
}

/** Whether the statement's own doc comment has a `@type` or a `@satisfies`. */
export function hasDocumentedType(statement: ts.Node): boolean {
  const { text } = statement.getSourceFile();
  const comment = ts.getLeadingCommentRanges(text, statement.pos)?.findLast(({ pos }) => text.startsWith("/**", pos));
  return comment !== undefined && /@(type|satisfies)\b/.test(text.slice(comment.pos, comment.end));
}
