import fs from "node:fs";
import path from "node:path";
import { transform } from "@astrojs/compiler";
import * as esbuild from "esbuild";
import { Window } from "happy-dom";
import { compile } from "svelte/compiler";
import { compileScript, parse } from "vue/compiler-sfc";
import { migrate, type MigrateOptions, type MigrationReport } from "../../src/index.js";
import { packageRoot } from "../cli/run.js";
import { sandbox, type Files } from "../project/sandbox.js";

const compilerOptions = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  module: "esnext",
  moduleResolution: "bundler",
  noEmit: true,
  types: [],
};

/** A bundled project in which the frameworks are installed. */
export function componentProject(files: Files): string {
  const root = sandbox({
    "package.json": JSON.stringify({ private: true, type: "module", dependencies: { vue: "3", svelte: "5" } }),
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    "src/globals.d.ts": "declare function record(...values: unknown[]): void;\n",
    ...files,
  });
  for (const name of ["vue", "@vue", "svelte", "@astrojs"]) install(root, name);
  return root;
}

export function install(root: string, name: string): void {
  fs.mkdirSync(path.join(root, "node_modules"), { recursive: true });
  fs.symlinkSync(path.join(packageRoot, "node_modules", name), path.join(root, "node_modules", name), "junction");
}

export function textOf(root: string, file: string): string {
  return fs.readFileSync(path.join(root, file), "utf8");
}

/** For each file, what became of its sites: "converted", or the reason. A function's name comes first. */
export function outcomesOf({ sites }: MigrationReport): Record<string, string[]> {
  const outcomes: Record<string, string[]> = {};
  for (const site of sites) {
    const outcome = site.status === "skipped" ? site.reason : site.status;
    (outcomes[site.file] ??= []).push(site.name ? `${site.name} ${outcome}` : outcome);
  }
  return outcomes;
}

export function migrateIn(cwd: string, options: MigrateOptions = {}): Promise<MigrationReport> {
  return migrate({ cwd, allowDirty: true, ...options });
}

const realCompilers: esbuild.Plugin = {
  name: "components",
  setup(build) {
    build.onLoad({ filter: /\.(vue|svelte)$/ }, ({ path: filename }) => {
      const text = fs.readFileSync(filename, "utf8");
      if (filename.endsWith(".svelte")) return { contents: compile(text, { filename }).js.code };
      const { descriptor, errors } = parse(text, { filename });
      if (errors[0]) throw errors[0];
      return { contents: compileScript(descriptor, { id: filename, inlineTemplate: true }).content, loader: "ts" };
    });
  },
};

const mounters = {
  ".vue": 'import { createApp } from "vue"; createApp(App).mount(document.body);',
  ".svelte": 'import { mount } from "svelte"; mount(App, { target: document.body });',
};

/** Mounts the component and clicks each button twice. Gives what it logged, and the page after every step. */
export async function behaviourOf(root: string, file: string): Promise<string[]> {
  const contents = `import App from "./${file}"; ${mounters[path.extname(file) as keyof typeof mounters]}`;
  const { outputFiles } = await esbuild.build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    write: false,
    logLevel: "silent",
    define: { "process.env.NODE_ENV": '"production"' },
    plugins: [realCompilers],
  });
  const window = new Window();
  const trace: string[] = [];
  const settle = async (): Promise<void> => {
    await new Promise((resolve) => setImmediate(resolve));
    trace.push(`page: ${window.document.body.textContent.replace(/\s+/g, " ").trim()}`);
  };
  Object.assign(window, { record: (...values: unknown[]) => trace.push(values.join(" ")) });
  window.eval(outputFiles[0]?.text ?? "");
  await settle();
  for (const button of window.document.querySelectorAll("button")) {
    for (let click = 0; click < 2; click++) {
      button.click();
      await settle();
    }
  }
  await window.happyDOM.close();
  return trace;
}

/** Rejects unless Astro compiles the file, and to a valid module. */
export async function compileAstro(root: string, file: string): Promise<void> {
  const { code, diagnostics } = await transform(textOf(root, file), { filename: file });
  const error = diagnostics.find(({ severity }) => severity === 1);
  if (error) throw new Error(error.text);
  await esbuild.transform(code, { loader: "ts" });
}
