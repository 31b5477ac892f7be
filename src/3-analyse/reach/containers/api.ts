import { cachedPer } from "../../../0-base/cached-per.js";
import type { Container, ContainerCall } from "../../../0-frameworks/containers/container.js";
import { frameworks } from "../../../0-frameworks/index.js";
import { ts } from "../../../2-load/compiler/ts.js";
import type { FileScan } from "../typed/file-scan.js";
import { packageDeclaring } from "../typed/origins.js";
import type { TypeFlow } from "../typed/type-flow.js";
import { Registry } from "./registry.js";

/** One container, while one file is read for its uses of it. */
export interface ContainerScan extends FileScan {
  container: Container;
  /** As it stands in a sentence. */
  framework: string;
  registry: Registry;
}

/** A call of something that a container's package declares. */
export interface ApiCall {
  node: ts.CallExpression | ts.NewExpression;
  /** Undefined where it is not known to leave methods alone. */
  listed: ContainerCall | undefined;
  scan: ContainerScan;
}

export const registryOf = cachedPer((flow: TypeFlow) => new Registry(flow));

const frameworkOfFile = cachedPer((source: ts.SourceFile) => {
  const name = packageDeclaring(source);
  return name === undefined ? undefined : frameworks.find(({ container }) => container?.packages.test(name));
});

export const holdsContainer = cachedPer((program: ts.Program): boolean =>
  program.getSourceFiles().some(frameworkOfFile),
);

/** The scan for the container whose package holds the declaration, if one does. */
export function containerDeclaring(declaration: ts.Node | undefined, scan: FileScan): ContainerScan | undefined {
  const framework = declaration && frameworkOfFile(declaration.getSourceFile());
  if (!framework?.container) return undefined;
  return { ...scan, container: framework.container, framework: framework.name, registry: registryOf(scan.flow) };
}

/** What a name stands for, through any import. */
export function symbolNamedBy(name: ts.Node, { file: { checker } }: FileScan): ts.Symbol | undefined {
  const symbol = checker.getSymbolAtLocation(name);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** `function`, `Class` or `Owner.member`, whatever the project calls it. */
function declaredName(declaration: ts.Node): string {
  const names: string[] = [];
  for (let node = declaration; !ts.isSourceFile(node) && !ts.isModuleBlock(node); node = node.parent) {
    const { name } = node as ts.NamedDeclaration;
    if (name && ts.isIdentifier(name)) names.unshift(name.text);
  }
  return names.join(".");
}

export function apiCallOf(node: ts.Node, fileScan: FileScan): ApiCall | undefined {
  if (!ts.isCallOrNewExpression(node) || node.expression.kind === ts.SyntaxKind.SuperKeyword) return undefined;
  const declaration = fileScan.file.checker.getResolvedSignature(node)?.declaration;
  const scan = containerDeclaring(declaration, fileScan);
  // A class of the project may inherit its constructor.
  if (!declaration || !scan || (ts.isNewExpression(node) && !scan.origins.isForeign(scan.typeOf(node))))
    return undefined;
  const name = declaredName(declaration);
  return { node, scan, listed: scan.container.calls.find((call) => call.name.test(name)) };
}
