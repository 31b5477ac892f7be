import { remembered } from "../../../0-base/cached-per.js";
import { componentOf } from "../../../0-base/file-kinds.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { mayTake } from "../../modules/unseen-imports.js";
import type { FileFacts } from "../../semantics/file-facts.js";
import { isMockTarget, stringsOf } from "../module-links.js";
import type { ProjectFacts } from "../project-facts.js";
import type { Access } from "./escapes.js";
import type { FileScan } from "./file-scan.js";
import type { Hold } from "./signature-graph.js";

/** Why code outside the project may use this export, if it may. */
export type ExportExposure = (file: string, name: string) => Hold | undefined;

function exportsOf({ file: { checker, source } }: FileScan): [name: string, type: ts.Type][] {
  const module = (source as { symbol?: ts.Symbol }).symbol;
  const whole = module?.exports?.get(ts.InternalSymbolName.ExportEquals);
  const symbols = [...(whole ? [whole] : []), ...(module ? checker.getExportsOfModule(module) : [])];
  return symbols.flatMap((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const types = [
      ...(symbol.flags & ts.SymbolFlags.Value ? [checker.getTypeOfSymbol(symbol)] : []),
      ...(symbol.flags & ts.SymbolFlags.Type ? [checker.getDeclaredTypeOfSymbol(symbol)] : []),
    ];
    return types.map((type): [string, ts.Type] => [exported === whole ? "default" : exported.name, type]);
  });
}

/** Whether the compiler gives the importer the types of this very file. */
function isSeenThrough(literal: ts.Node, path: string, { checker }: FileFacts): boolean {
  return (
    checker
      .getSymbolAtLocation(literal)
      ?.declarations?.some((node) => ts.isSourceFile(node) && node.fileName === path) ?? false
  );
}

/** The loads of an export that do not carry its type: each may do anything with it, or replace it. */
function* untypedLoadsOf(
  path: string,
  name: string,
  hasKnownHost: boolean,
  loadsBy: (importer: FileFacts) => [Access, Hold][],
  project: ProjectFacts,
): Generator<[Access, Hold]> {
  const { imports } = project;
  if (componentOf(path))
    yield ["any", { reason: "caller-out-of-reach", what: "It is offered by the component", where: path }];
  // An unknown host is only guessed from a folder's unused files, which a framework's convention explains.
  const isExplained =
    hasKnownHost &&
    imports.loaderOf(path, name)?.isHost === true &&
    imports.loadersOf(path).every((each) => each.isHost === true || (each.name ?? name) !== name);
  const loader = (isExplained ? undefined : imports.loaderOf(path, name)?.file) ?? imports.rewirerOf(path);
  if (loader)
    yield ["any", { reason: "loaded-dynamically", what: "Its module may be loaded by its path", where: loader }];
  const unseen = imports.possibleImportOf(path, [name, "default"])?.importer ?? imports.autoImporterOf(path, name);
  if (unseen)
    yield [
      "any",
      { reason: "caller-out-of-reach", what: "It may be used with no import that can be followed", where: unseen },
    ];
  const rival = imports.rivalOf(path);
  if (rival)
    yield [
      "supplies",
      { reason: "mocked", what: "An import of its module may load another one instead,", where: rival },
    ];
  for (const importer of imports.importersOf(path)) {
    const file = imports.isOutsider(importer) ? undefined : project.open(importer);
    if (!file && imports.linksTo(path, importer).some((link) => mayTake(link, [name])))
      yield [
        "any",
        { reason: "caller-out-of-reach", what: "It may be used by a file that cannot be rewritten,", where: importer },
      ];
    if (file) yield* loadsBy(file);
  }
}

/** Those of an importer that can be read, which are the same for every export. */
function untypedLoadsBy(file: FileFacts, path: string, { imports }: ProjectFacts): [Access, Hold][] {
  const specifiers = imports.specifiersOf(path, file.source.fileName);
  return specifiers
    .flatMap((each) => stringsOf(file.source).get(each) ?? [])
    .flatMap((where): [Access, Hold][] => {
      if (isMockTarget(where))
        return [
          [
            getsOriginal(where) ? "any" : "supplies",
            { reason: "mocked", what: "A module that gives it is replaced", where },
          ],
        ];
      return isLoad(where) && !isSeenThrough(where, path, file)
        ? [["any", { reason: "reached-indirectly", what: "Its module is loaded without its types", where }]]
        : [];
    });
}

/** The factory of a mocked module is given the means to load the real one, under no type. */
function getsOriginal({ parent }: ts.Node): boolean {
  const call = ts.isCallExpression(parent.parent) ? parent.parent : parent;
  const factory = ts.isCallExpression(call) ? call.arguments[1] : undefined;
  return factory !== undefined && (!ts.isFunctionLike(factory) || factory.parameters.length > 0);
}

/** An import for its effects alone takes nothing. */
function isLoad({ parent }: ts.Node): boolean {
  return ts.isImportDeclaration(parent) ? parent.importClause !== undefined : !ts.isExpressionStatement(parent.parent);
}

export function scanExports(scan: FileScan, project: ProjectFacts, exposureOf: ExportExposure): void {
  const { fileName } = scan.file.source;
  const hasKnownHost = exposureOf(fileName, "default")?.reason === "framework-convention";
  const loadsBy = remembered((importer: FileFacts) => untypedLoadsBy(importer, fileName, project));
  for (const [name, type] of exportsOf(scan).filter(([, each]) => scan.origins.mayCarry(each))) {
    const exposure = exposureOf(fileName, name);
    if (exposure) scan.flow.escapes.add(type, "public", exposure);
    for (const [access, hold] of untypedLoadsOf(fileName, name, hasKnownHost, loadsBy, project))
      scan.flow.escapes.add(type, access, hold);
  }
}
