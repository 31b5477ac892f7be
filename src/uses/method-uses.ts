import { ts } from "../compiler/ts.js";
import type { FileContext, ProjectView } from "../engine/transform.js";
import { dynamicReadHint } from "./dynamic-reads.js";
import { handedToLibrary } from "./handed-out.js";
import { MemberSearch, type Member } from "./member-search.js";
import type { Uses } from "./uses.js";

/** An instance also travels down, as an argument, into files that its holders import. */
function filesToSearch({ isHidden, bases }: MemberSearch, path: string, project: ProjectView): Iterable<string> {
  const holders = project.filesThatMayHoldValuesOf(path);
  const { imports } = project;
  const below = isHidden
    ? bases
        .map((base) => base.getSourceFile())
        .flatMap(({ fileName, isDeclarationFile }) => (isDeclarationFile ? [] : fileName))
    : imports.dependenciesOf(imports.dependentsOf([path]));
  return new Set([...holders, ...below]);
}

export function usesOfMember(member: Member, home: FileContext, project: ProjectView): Uses {
  const search = new MemberSearch(member, home, project);
  const { uses } = search;
  if (ts.isPrivateIdentifier(member.name)) {
    search.searchPrivateName();
    return uses;
  }
  search.searchBases();
  const { fileName } = home.source;
  for (const path of filesToSearch(search, fileName, project)) {
    if (uses.escapes.length > 0) return uses;
    const text = project.textOf(path) ?? "";
    const isNamed = text.includes(member.name.text);
    const isNear = path === fileName || project.imports.importersOf(fileName).has(path);
    if (!isNamed && !isNear && !dynamicReadHint.test(text)) continue;
    const file = project.open(path);
    if (file) search.searchDynamicReads(file);
    if (!isNamed && !isNear) continue;
    if (file) search.searchFile(file);
    else if (isNamed) uses.escape("caller-out-of-reach", "It may be called by a file that cannot be rewritten,", path);
    const handed = file && !search.isHidden && handedToLibrary(member.parent, file, project);
    if (handed) uses.escape("passed-as-value", "A library gets hold of it", handed);
  }
  search.searchLibraries(home.program.getSourceFiles());
  return uses;
}
