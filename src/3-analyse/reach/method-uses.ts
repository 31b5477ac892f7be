import { ts } from "../../2-load/compiler/ts.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { atRuntime } from "../syntax/expressions.js";
import { dynamicReadHint, dynamicReadOf } from "./dynamic-reads.js";
import { handedToLibrary } from "./handed-out.js";
import { MemberSearch, type Member } from "./member-search.js";
import type { ProjectFacts } from "./project-facts.js";
import { castToRecordOf, doubleOf, moduleMockOf, standInHint } from "./stand-ins.js";
import type { Uses } from "./uses.js";

/** An instance also travels down, as an argument, into files that its holders import or load by a path. */
function filesToSearch(
  { isHidden, bases }: MemberSearch,
  path: string,
  dependents: ReadonlySet<string>,
  project: ProjectFacts,
): Iterable<string> {
  const holders = project.filesThatMayHoldValuesOf(path);
  const { imports } = project;
  if (isHidden) {
    const baseFiles = bases.map((base) => base.getSourceFile()).filter((source) => !source.isDeclarationFile);
    return new Set([...holders, ...baseFiles.map(({ fileName }) => fileName)]);
  }
  return new Set([...holders, ...imports.dependenciesOf([...dependents, ...imports.linkedByPath(dependents)])]);
}

/** A double replaces every method of an object, so a call on `this` meets the real one or does not run at all. */
function isCalledFromOutside({ calls }: Uses): boolean {
  return [...calls].some(({ expression }) => {
    const callee = atRuntime(expression);
    return !ts.isPropertyAccessExpression(callee) || callee.expression.kind !== ts.SyntaxKind.ThisKeyword;
  });
}

/** What no search of the code can follow: a module that is swapped or loaded unseen, and a template. */
function searchOutsideCode(
  name: string,
  path: string,
  dependents: ReadonlySet<string>,
  uses: Uses,
  project: ProjectFacts,
): void {
  const loader = project.imports.computedLoaderOf(path);
  if (loader) uses.escape("loaded-dynamically", "Its module may be loaded by a computed path", loader);
  const mock = isCalledFromOutside(uses) && moduleMockOf(dependents, project);
  if (mock) uses.escape("mocked", "A module that gives its instances is replaced", mock);
  const template = project.imports.outsiderNaming(name, path);
  if (template) uses.escape("caller-out-of-reach", "It may be called by a file that cannot be rewritten,", template);
}

export function usesOfMember(member: Member, home: FileFacts, project: ProjectFacts): Uses {
  const search = new MemberSearch(member, home, project);
  const { uses, isHidden } = search;
  if (ts.isPrivateIdentifier(member.name)) {
    search.searchPrivateName();
    return uses;
  }
  search.searchBases();
  const { fileName } = home.source;
  const dependents = project.imports.dependentsOf([fileName]);
  let double: ts.Node | undefined;
  for (const path of filesToSearch(search, fileName, dependents, project)) {
    if (uses.escapes.length > 0) return uses;
    const text = project.textOf(path) ?? "";
    const isNamed = text.includes(member.name.text);
    const mayHoldInstance = !isHidden && (isNamed || dependents.has(path));
    const readsByKey = dynamicReadHint.test(text);
    const file = isNamed || mayHoldInstance || readsByKey ? project.open(path) : undefined;
    if (!file) {
      if (isNamed) uses.escape("caller-out-of-reach", "It may be called by a file that cannot be rewritten,", path);
      continue;
    }
    const mayRetype = mayHoldInstance && standInHint.test(text);
    const keyed = (readsByKey && dynamicReadOf(search, file)) || (mayRetype && castToRecordOf(search, file));
    if (keyed) uses.escape("reached-indirectly", "It may be reached by a computed key", keyed);
    if (isNamed) search.searchFile(file);
    if (mayRetype) double ??= doubleOf(search, file);
    const handed = mayHoldInstance && handedToLibrary(member.parent, file, project);
    if (handed) uses.escape("passed-as-value", "A library gets hold of it", handed);
  }
  search.searchLibraries(home.program.getSourceFiles());
  if (isHidden) return uses;
  if (double && isCalledFromOutside(uses)) uses.escape("mocked", "Something else stands in for its class", double);
  searchOutsideCode(member.name.text, fileName, dependents, uses, project);
  return uses;
}
