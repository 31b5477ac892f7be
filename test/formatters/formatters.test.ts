import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { migrate, type MigrateOptions } from "../../src/index.js";
import { sandbox, type Files } from "../project/sandbox.js";
import { build } from "../support/build.js";
import { projectFiles } from "../support/project.js";

const installed = path.resolve("node_modules");

function project(files: Files, packages = ["prettier", "@biomejs"]) {
  const cwd = sandbox({ ...projectFiles(), ...files });
  fs.mkdirSync(path.join(cwd, "node_modules"), { recursive: true });
  for (const name of packages)
    fs.symlinkSync(path.join(installed, name), path.join(cwd, "node_modules", name), "junction");
  const tool = (script: string, ...words: string[]) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [path.join(installed, script), ...words], { cwd });
    return status === 0 ? "passes" : `${stdout}${stderr}`;
  };
  return {
    cwd,
    read: (file: string) => fs.readFileSync(path.join(cwd, file), "utf8"),
    has: (file: string) => fs.existsSync(path.join(cwd, file)),
    migrate: (options: MigrateOptions = {}) => migrate({ ...options, cwd }),
    prettier: (mode: string) => tool("prettier/bin/prettier.cjs", mode, "src"),
    biome: (...words: string[]) => tool("@biomejs/biome/bin/biome", "format", ...words, "src"),
    run: () => {
      expect(build(cwd)).toEqual([]);
      return execFileSync(process.execPath, ["out/main.js"], { cwd, encoding: "utf8" });
    },
  };
}

const main = `export function parsePortNumber(text: string, fallbackName: string): number {
  const port = Number(text);
  if (!Number.isInteger(port)) throw new RangeError("no port for " + fallbackName);
  return port;
}

function describeServer(hostName: string, portText: string): string {
  try {
    return [hostName.toUpperCase(), parsePortNumber(portText, hostName)].map((part) => String(part)).join(":");
  } catch (error) {
    return String(error);
  }
}

console.log(describeServer("a", "80"), describeServer("b", "x"));
`;
const narrow = { printWidth: 50, useTabs: true, semi: false, singleQuote: true, arrowParens: "avoid" };

describe.for([
  ["Prettier", { ".prettierrc": JSON.stringify(narrow) }],
  ["Biome", { "biome.json": JSON.stringify({ formatter: { lineWidth: 50 } }) }],
] as const)("%s", ([name, config]) => {
  const formatted = (text: string) => {
    const app = project({ ...config, "src/main.ts": text });
    expect(name === "Biome" ? app.biome("--write") : app.prettier("--write")).toBe("passes");
    return { ...app, check: () => (name === "Biome" ? app.biome() : app.prettier("--check")) };
  };

  test("passes afterwards, with the runtime file, and the dry run shows the same text", async () => {
    const app = formatted(main);
    const before = app.run();
    const dry = await app.migrate({ dryRun: true });
    const report = await app.migrate();
    expect(report.changes.map(({ file }) => file)).toEqual(["src/main.ts", "src/result.ts"]);
    expect([dry.changes, report.notices]).toEqual([report.changes, []]);
    expect([app.check(), app.run()]).toEqual(["passes", before]);
    expect((await app.migrate()).changes).toEqual([]);
  });

  test("does not wrap a line out from under the comment that excuses it", async () => {
    const app = formatted(`function size(first: number, second: number) {
      if (first < 0) throw new Error("negative");
      return first + second;
    }
    // @ts-expect-error a string works too
    console.log("the size is now", size(1, "2"));
    `);
    const before = app.run();
    await app.migrate();
    expect(app.read("src/main.ts")).toMatch(/-ignore.*\n.*@ts-expect-error.*\n.*unwrap\(/);
    expect([app.check(), app.run()]).toEqual(["passes", before]);
  });
});

test("a template keeps its value where Prettier would indent it anew", async () => {
  const app = project({
    ".prettierrc": "{}",
    "src/main.ts": `const css = (parts: TemplateStringsArray) => parts.join("");
    function style() {
      try {
        console.log(JSON.stringify(css\`a { color: red; }\`));
      } catch {
        console.log("failed");
      } finally {
        console.log("done");
      }
    }
    style();`,
  });
  app.prettier("--write");
  const before = app.run();
  await app.migrate();
  expect(app.read("src/main.ts")).toContain("// prettier-ignore");
  expect([app.prettier("--check"), app.run()]).toEqual(["passes", before]);
});

test.for([
  ["failed the formatter before", { "src/main.ts": `const  odd =  1;\n${main}` }],
  ["is ignored", { "src/main.ts": main, ".prettierignore": "src/main.ts" }],
] as const)("a file that %s is rewritten as if there were none", async ([, files]) => {
  const config = { ".prettierrc": '{ "printWidth": 120 }' };
  const [app, bare] = [project({ ...config, ...files }), project({ ...config, ...files }, [])];
  await Promise.all([app.migrate(), bare.migrate()]);
  expect(app.read("src/main.ts")).toContain("tryCatch(");
  expect(app.read("src/main.ts")).toBe(bare.read("src/main.ts"));
});

test("a CRLF checkout is formatted and stays CRLF", async () => {
  const app = project({ ".prettierrc": JSON.stringify(narrow), "src/main.ts": main });
  app.prettier("--write");
  const [expected] = (await app.migrate({ dryRun: true })).changes;
  fs.writeFileSync(path.join(app.cwd, "src/main.ts"), app.read("src/main.ts").replaceAll("\n", "\r\n"));
  await app.migrate();
  expect(app.read("src/main.ts")).toBe(expected?.after.text.replaceAll("\n", "\r\n"));
});

describe("the project's own code", () => {
  const mark = `import { writeFileSync } from "node:fs";\nwriteFileSync(new URL("ran", import.meta.url), "");\n`;
  const prepared = (files: Files) => {
    const app = project({ ...files, "src/main.ts": main });
    expect(app.prettier("--write")).toBe("passes");
    fs.rmSync(path.join(app.cwd, "ran"), { force: true });
    return app;
  };

  test.for([
    ["config", { "prettier.config.js": `${mark}export default ${JSON.stringify(narrow)};` }],
    [
      "plug-in",
      {
        ".prettierrc": JSON.stringify({ ...narrow, plugins: ["./plugin.js"] }),
        "plugin.js": `${mark}export default {};`,
      },
    ],
  ] as const)("a %s runs only with the flag, which the report names", async ([, files]) => {
    const app = prepared(files);
    const { notices } = await app.migrate({ dryRun: true });
    expect([notices, app.has("ran")]).toEqual([[expect.stringContaining("--run-prettier-config")], false]);
    const report = await app.migrate({ runPrettierConfig: true });
    expect([report.notices, app.has("ran")]).toEqual([[], true]);
    expect(app.prettier("--check")).toBe("passes");
  });

  test("a config that only states a value is read, and needs no flag", async () => {
    const app = prepared({ "prettier.config.js": `const config = ${JSON.stringify(narrow)};\nexport default config;` });
    expect([(await app.migrate()).notices, app.prettier("--check")]).toEqual([[], "passes"]);
  });
});

test.for([
  [
    "a broken config",
    { "biome.json": '{ "formatter": { "lineWidth": "wide" } }' },
    /^Biome was not applied to src\/main\.ts and 1 more: \w/,
  ],
  [
    "a missing install",
    { "package.json": '{ "type": "module", "devDependencies": { "prettier": "3" } }' },
    /^Prettier is not installed/,
  ],
] as const)("%s is a notice, and the migration goes on", async ([, files, notice]) => {
  const report = await project({ ...files, "src/main.ts": main }, ["@biomejs"]).migrate();
  expect([report.written, report.errors]).toEqual([true, []]);
  expect(report.notices).toContainEqual(expect.stringMatching(notice));
});
