import { cachedPer } from "../../0-base/cached-per.js";
import { moduleMockers } from "../../0-frameworks/tools/module-mockers.js";
import { ts } from "../../2-load/compiler/ts.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { atRuntime } from "../syntax/expressions.js";
import { walk } from "../syntax/tree.js";
import type { MemberSearch } from "./member-search.js";
import { untyped } from "./members.js";
import { isMockTarget, stringsOf } from "./module-links.js";
import type { ProjectFacts } from "./project-facts.js";

const makesDoubles = /mock|stub|fake|spy|substitute/i;

/** Text without this holds neither a cast nor a call of a test tool. */
export const standInHint = /\bas\s|<\w+>\s*[\w{(]|mock|stub|fake|spy|substitute/i;

interface Retypings {
  /** Each cast, with what its value is and what it is said to be. */
  casts: { node: ts.Node; actual: ts.Type; claimed: ts.Type }[];
  /** The types that a test tool is asked to imitate, where no string says which of their members. */
  doubles: { node: ts.Node; type: ts.Type }[];
}

const retypingsIn = cachedPer(({ source, checker }: FileFacts): Retypings => {
  const found: Retypings = { casts: [], doubles: [] };
  walk(source, (node) => {
    if (
      ts.isAssertionExpression(node) &&
      !ts.isConstTypeReference(node.type) &&
      !ts.isAssertionExpression(node.parent)
    ) {
      const [actual, claimed] = [checker.getTypeAtLocation(atRuntime(node)), checker.getTypeFromTypeNode(node.type)];
      found.casts.push({ node, actual, claimed });
    } else if (ts.isCallExpression(node) && !node.arguments.some(ts.isStringLiteralLike)) {
      const isTool = node.expression.getWidth() < 80 && makesDoubles.test(node.expression.getText());
      for (const part of isTool ? [...(node.typeArguments ?? []), ...node.arguments.slice(0, 1)] : []) {
        const type = checker.getTypeAtLocation(part);
        const instances = type.getConstructSignatures().map((signature) => signature.getReturnType());
        found.doubles.push(...[type, ...instances].map((each) => ({ node, type: each })));
      }
    }
    return true;
  });
  return found;
});

/** Where an instance is cast to a record, whose keys then reach its methods. */
export function castToRecordOf(search: MemberSearch, file: FileFacts): ts.Node | undefined {
  return retypingsIn(file).casts.find(
    ({ actual, claimed }) => claimed.getStringIndexType() && search.resolves(actual, file.checker) === "ours",
  )?.node;
}

/** Where a cast or a test tool passes something else off as an instance. */
export function doubleOf(search: MemberSearch, file: FileFacts): ts.Node | undefined {
  const { casts, doubles } = retypingsIn(file);
  const isOurs = (type: ts.Type): boolean => search.resolves(type, file.checker) === "ours";
  const fitsAnywhere = ({ flags }: ts.Type): boolean => (flags & (untyped | ts.TypeFlags.Never)) !== 0;
  const fake = casts.find(
    ({ actual, claimed }) =>
      actual.getProperty(search.name) && !isOurs(actual) && (isOurs(claimed) || fitsAnywhere(claimed)),
  );
  return (fake ?? doubles.find(({ type }) => isOurs(type)))?.node;
}

const mentionsTestTool = new RegExp(String.raw`${moduleMockers.source}|\btd\.|testdouble`, "i");

interface Answers {
  isTest: Map<string, boolean>;
  mocks: Map<string, ts.Node | undefined>;
}

/** Every method asks about the same modules, and every module about the same importers. */
const answersFor = cachedPer<ProjectFacts, Answers>(() => ({
  isTest: new Map(),
  mocks: new Map(),
}));

function mockOf(module: string, project: ProjectFacts): ts.Node | undefined {
  const { imports } = project;
  const { isTest, mocks } = answersFor(project);
  const mocksIn = (importer: string): ts.Node[] => {
    if (!isTest.has(importer)) isTest.set(importer, mentionsTestTool.test(project.textOf(importer) ?? ""));
    const source = isTest.get(importer) ? project.open(importer)?.source : undefined;
    if (!source) return [];
    return imports
      .specifiersOf(module, importer)
      .flatMap((name) => stringsOf(source).get(name)?.filter(isMockTarget) ?? []);
  };
  if (!mocks.has(module)) mocks.set(module, [...imports.importersOf(module)].flatMap(mocksIn)[0]);
  return mocks.get(module);
}

/** Where a test replaces one of these modules. */
export function moduleMockOf(modules: Iterable<string>, project: ProjectFacts): ts.Node | string | undefined {
  return [...modules].map((module) => project.imports.rivalOf(module) ?? mockOf(module, project)).find(Boolean);
}
