import type { Refusal } from "../../../src/0-model/reasons/index.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { dottedName } from "../../../src/3-analyse/modules/reading/bindings.js";
import type { Doubles } from "../../../src/3-analyse/reach/doubles/registry.js";
import type { Family } from "../../../src/3-analyse/reach/typed/families.js";
import { constantValueOf } from "../../../src/3-analyse/semantics/certainty.js";
import { isPromiseLike, mayBeThenable } from "../../../src/3-analyse/semantics/thenables.js";
import { calleeName, isAsync, isCallee, isGenerator } from "../../../src/3-analyse/syntax/expressions.js";
import { identifiersNamed } from "../../../src/3-analyse/syntax/identifiers.js";
import { statementsAround } from "../../../src/3-analyse/syntax/statements.js";
import { ancestorsOf, contains, findAll, ownerOf } from "../../../src/3-analyse/syntax/tree.js";
import type { FileContext, ProjectView } from "../../../src/4-plan/transform.js";
import type { Double } from "../model.js";
import { candidateOf } from "./own-reasons.js";
import { refusalByBody } from "./shape.js";

const leavesValuesAlone = /^(mockRejectedValue(Once)?|mockClear|mockName|getMockName|mockRestore)$/;
const setsDefault = /^mock(ReturnValue|ResolvedValue|RejectedValue|Implementation)$/;

function isInHook(node: ts.Node, names: RegExp): boolean {
  return ancestorsOf(node).some((above) => ts.isCallExpression(above) && names.test(dottedName(above.expression)));
}

const runsPerTest = /^(beforeEach|it|test)(\.|$)/;

/** How the file names the mock function at this place, if a constant in scope holds it. */
function pathTo(maker: ts.CallExpression, from: ts.Node): string | undefined {
  const holder = ancestorsOf(maker).find((node) => !ts.isCallExpression(node) && !ts.isPropertyAccessExpression(node));
  const property = holder && ts.isPropertyAssignment(holder) && ts.isIdentifier(holder.name) ? holder : undefined;
  const variable = property ? property.parent.parent : holder;
  if (!variable || !ts.isVariableDeclaration(variable) || !constantValueOf(variable) || !ts.isIdentifier(variable.name))
    return undefined;
  const scope = variable.parent.parent.parent;
  const isUnique =
    identifiersNamed(variable.name.text, scope).filter(
      (name) => (name.parent as ts.NamedDeclaration).name === name && !ts.isShorthandPropertyAssignment(name.parent),
    ).length === 1;
  const isInScope = from.getSourceFile() === scope.getSourceFile() && contains(scope, from);
  return isUnique && isInScope
    ? [variable.name.text, ...(property ? [property.name.getText()] : [])].join(".")
    : undefined;
}

/** Collects what has to change in the tests for one family, or the first thing there that cannot. */
class DoubleSurvey {
  readonly doubles: Double[] = [];
  refusal: Refusal | undefined;

  constructor(
    private readonly isAsync: boolean,
    private readonly project: ProjectView,
  ) {}

  refuse(what: string, where: ts.Node | string): void {
    this.refusal ??= { reason: "mocked", message: `${what} ${this.project.describePlace(where)}` };
  }

  member(access: ts.PropertyAccessExpression): void {
    const {
      parent: call,
      name: { text: name },
    } = access;
    const isCallLog =
      name === "mock" &&
      ts.isPropertyAccessExpression(call) &&
      /^(calls|lastCall|invocationCallOrder)$/.test(call.name.text);
    if (isCallLog || leavesValuesAlone.test(name) || name === "mockReset") return;
    const [value] = ts.isCallExpression(call) ? call.arguments : [];
    const kind = /^mock(ReturnValue|ResolvedValue|Implementation)(Once)?$/.exec(name)?.[1];
    if (!kind || !value || (kind === "ResolvedValue" && !this.isAsync))
      this.refuse("A mock of it is used in a way that cannot be rewritten", access);
    else if (kind === "Implementation") this.implementation(value);
    else if (
      kind === "ResolvedValue" &&
      isPromiseLike(this.project.open(value.getSourceFile().fileName)?.checker.getTypeAtLocation(value) as ts.Type)
    )
      this.refuse("A mock of it resolves to a promise", value);
    else
      this.add(value, (file) => ({
        kind: this.isAsync && (kind === "ReturnValue" || mayBeThenable(value, file)) ? "promise" : "value",
        node: value,
        file,
      }));
  }

  /** A bare `fn()` returns `undefined`, which has to become a success: at first, and after every reset. */
  maker(maker: ts.CallExpression, members: readonly ts.PropertyAccessExpression[]): void {
    const [body] = maker.arguments;
    const chain = members.filter(
      (access) => contains(access, maker) && access.getSourceFile() === maker.getSourceFile(),
    );
    if (body) this.implementation(body);
    else if (!chain.some(({ name }) => setsDefault.test(name.text)))
      this.add(maker, (file) => ({ kind: "default", node: maker, file }));
    for (const reset of this.resetsOf(maker, members)) {
      const path = body || calleeName(reset) === "restoreAllMocks" ? undefined : pathTo(maker, reset);
      const isAlone = ts.isExpressionStatement(reset.parent)
        ? statementsAround(reset.parent) !== undefined
        : ts.isArrowFunction(reset.parent);
      if (path && isAlone) this.add(reset, (file) => ({ kind: "reset", node: reset, file, path }));
      else this.refuse("A mock of it is reset", reset);
    }
  }

  /** A spy that is reset may go on standing in, and return nothing. */
  spy(spy: ts.CallExpression, members: readonly ts.PropertyAccessExpression[]): void {
    const [reset] = this.resetsOf(spy, members).filter((call) => calleeName(call) !== "restoreAllMocks");
    if (reset) this.refuse("A spy on it is reset", reset);
  }

  /** Whether what the maker stands in for is made anew for every test. */
  private isFresh(maker: ts.CallExpression): boolean {
    const [object] = calleeName(maker) === "spyOn" ? maker.arguments : [];
    if (!object) return isInHook(maker, runsPerTest);
    const variable = this.project.open(maker.getSourceFile().fileName)?.variables.of(object);
    const places = variable
      ? [...variable.writes, ...(variable.declaration.initializer ? [variable.declaration] : [])]
      : [];
    return places.length > 0 && places.every((place) => isInHook(place, runsPerTest));
  }

  private resetsOf(maker: ts.CallExpression, members: readonly ts.PropertyAccessExpression[]): ts.CallExpression[] {
    const source = maker.getSourceFile();
    const isFresh = this.isFresh(maker);
    const resetter = resetterOf(source.fileName, isFresh, this.project);
    if (resetter) this.refuse("Its mocks may be reset", resetter);
    const stray = findAll(source, ts.isIdentifier).find(
      ({ text, parent }) => resetOfAll.test(text) && !isCallee(parent),
    );
    if (stray) this.refuse("Its mocks may be reset", stray);
    const own = members
      .filter(({ name }) => name.text === "mockReset" || (name.text === "mockRestore" && calleeName(maker) === "fn"))
      .map(({ parent }) => parent)
      .filter(ts.isCallExpression);
    const all = findAll(source, ts.isCallExpression).filter((call) =>
      /^(reset|restore)AllMocks$/.test(calleeName(call) ?? ""),
    );
    const comesBetweenTests = (reset: ts.Node): boolean =>
      isInHook(reset, /^after(Each|All)$/) || (ownerOf(reset) === ownerOf(maker) && reset.end <= maker.pos);
    return [...own, ...all].filter((reset) => !(isFresh && comesBetweenTests(reset)));
  }

  private implementation(value: ts.Expression): void {
    if (!(ts.isArrowFunction(value) || ts.isFunctionExpression(value)) || isGenerator(value))
      return this.refuse("A mock of it runs another function", value);
    this.add(value, (file) => {
      const body = Object.assign(candidateOf(value, file), {
        throws: [],
        isAsync: this.isAsync,
        becomesAsync: this.isAsync && !isAsync(value),
      });
      if (refusalByBody(body) || (isAsync(value) && !this.isAsync))
        this.refuse("A mock of it cannot return a Result", value);
      return { kind: "implementation", node: value, file, body };
    });
  }

  private add(node: ts.Node, make: (file: FileContext) => Double): void {
    const path = node.getSourceFile().fileName;
    const file = this.project.open(path);
    const isInReach = file?.source === node.getSourceFile() && !this.project.editObstacle(path);
    if (isInReach && !isInHook(node, /^(jest|vi)\.(mock|doMock|hoisted)$/)) this.doubles.push(make(file));
    else this.refuse("A mock of it cannot be rewritten", node);
  }
}

/** A runner's option, as a setting or a flag, unless it is plainly off. Create React App has it on. */
const resetOption =
  /\b(resetMocks|restoreMocks|mockReset|(reset|restore)-mocks|mock-reset)\b(?!\s*\(|["']?\s*[:=]\s*false)|\b(react-scripts|craco|react-app-rewired) test\b/;
const resetOfAll = /\b(reset|restore)AllMocks\b/;

/** A file that may reset this one's mocks: settings, a set-up file, a helper, or a test that imports them. */
function resetterOf(path: string, isFresh: boolean, { imports }: ProjectView): string | undefined {
  const isSuite = (file: string): boolean => /[.-](test|spec)\.\w+$/.test(file) && imports.importersOf(file).size === 0;
  const users = imports.dependentsOf([path]);
  const helpers = imports.dependenciesOf([path]);
  const mayReset = (file: string): boolean =>
    file !== path && (users.has(file) || helpers.has(file) || (!isFresh && !isSuite(file)));
  return (isFresh ? undefined : imports.filesNaming(resetOption)[0]) ?? imports.filesNaming(resetOfAll).find(mayReset);
}

/** The mock functions and spies that stand in for the family, as places to rewrite. */
export function doublesOf(
  { signatures }: Family,
  isAsync: boolean,
  registry: Doubles,
  project: ProjectView,
): Double[] | Refusal {
  const survey = new DoubleSurvey(isAsync, project);
  const makers = [...new Set(signatures.flatMap((declaration) => registry.makersFor(declaration)))];
  const facts = [...signatures, ...makers].map((subject) => registry.of(subject));
  const shared = signatures.flatMap((declaration) => [...registry.of(declaration).members]);
  for (const { lostAt } of facts) if (lostAt) survey.refuse("A mock of it cannot be followed", lostAt);
  for (const access of new Set(facts.flatMap(({ members }) => [...members]))) survey.member(access);
  for (const maker of makers) {
    const members = [
      ...registry.of(maker).members,
      ...shared.filter((access) => access.getSourceFile() === maker.getSourceFile()),
    ];
    if (calleeName(maker) === "fn") survey.maker(maker, members);
    else survey.spy(maker, members);
  }
  if (makers.length === 0 && shared[0]) survey.refuse("It is mocked", shared[0]);
  return survey.refusal ?? survey.doubles;
}
