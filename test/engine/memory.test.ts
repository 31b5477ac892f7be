import { setImmediate as nextTurn } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, it, onTestFinished } from "vitest";
import { Compiler } from "../../src/2-load/compiler/compiler.js";
import type { ts } from "../../src/2-load/compiler/ts.js";
import { openProject } from "../../src/engine/migration/open-project.js";
import { planTexts } from "../../src/engine/planner/plan-texts.js";
import { runJob } from "../../src/engine/run.js";
import { Workspace } from "../../src/engine/workspace.js";
import { transformsByName } from "../../transforms/index.js";
import { sandbox, type Files } from "../project/sandbox.js";

const library = `export class Store {
  sizeOf(key: string): number {
    if (key === "") throw new RangeError("empty");
    return key.length;
  }
}
`;

const app = `import { Store } from "library";

function half(size: number): number {
  if (size % 2) throw new RangeError("odd");
  return size / 2;
}

export function show(key: string): string {
  try {
    return String(half(new Store().sizeOf(key)));
  } catch {
    return "?";
  }
}
`;

function member(name: string, source: string, options: object): Files {
  const compilerOptions = { strict: true, module: "nodenext", lib: ["es2022"], types: [], paths: { "~/*": ["./*"] } };
  const dependencies = name === "library" ? {} : { library: "*" };
  return {
    [`${name}/package.json`]: JSON.stringify({ name, type: "module", exports: "./src/index.ts", dependencies }),
    [`${name}/tsconfig.json`]: JSON.stringify({ compilerOptions: { ...compilerOptions, ...options } }),
    [`${name}/src/index.ts`]: source,
  };
}

function workspaceJob() {
  const cwd = sandbox({
    "package.json": '{ "private": true, "workspaces": ["*"] }',
    ...member("library", library, {}),
    ...member("one", app, { target: "es2020" }),
    ...member("two", app, { target: "es2022", noFallthroughCasesInSwitch: true }),
    ...member("views", app, { jsx: "react-jsx" }),
  });
  return openProject({ cwd, dryRun: true, publicApi: true }, planTexts, []).job;
}

async function collectGarbage(): Promise<void> {
  // A weak reference holds on to its target until the turn ends.
  await nextTurn();
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
}

it("keeps no program alive through the one that was built on it", async () => {
  const workspace = new Workspace(workspaceJob());
  const path = `${workspace.job.cwd}/library/src/index.ts`;
  const compiler = workspace.compilerFor(workspace.units.of(path));
  const trials = [1, 2, 3].map((round) => new WeakRef(compiler.program(new Map([[path, `${library}// ${round}`]]))));
  await collectGarbage();
  expect(trials.map((each) => each.deref() !== undefined)).toEqual([false, false, true]);
  expect(compiler.program().getSourceFile(path)?.text).toBe(library);
});

it("parses a library once for the packages that import it, unless a setting changes its imports", () => {
  const workspace = new Workspace(workspaceJob());
  const indexOf = (name: string): string => `${workspace.job.cwd}/${name}/src/index.ts`;
  const [one, two, views] = ["one", "two", "views"].map((name) =>
    workspace
      .compilerFor(workspace.units.of(indexOf(name)))
      .program()
      .getSourceFile(indexOf("library")),
  );
  expect(one?.text).toBe(library);
  expect([two === one, views === one]).toEqual([true, false]);
});

it("keeps nothing of a finished package's programs", async () => {
  const job = workspaceJob();
  const built: WeakRef<ts.Program>[] = [];
  let isLast = false;
  job.onProgress = (progress) => void (isLast ||= progress.package === "library" && progress.stage === "loading");
  // A spy would hold on to what it saw.
  const { program } = Compiler.prototype;
  onTestFinished(() => void (Compiler.prototype.program = program));
  Compiler.prototype.program = function (trial) {
    const made = program.call(this, trial);
    if (!isLast) built.push(new WeakRef(made));
    return made;
  };

  const result = runJob(job, [transformsByName["try-catch"], transformsByName["throw-to-result"]]);
  await collectGarbage();

  expect(built.length).toBeGreaterThan(3);
  expect(built.filter((each) => each.deref()).length).toBe(0);
  // The result holds the whole workspace, and is used last so that it is still alive above.
  expect(result.sites.filter(({ name, status }) => name === "half" && status === "converted")).toHaveLength(3);
});
