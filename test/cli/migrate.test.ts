import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { codeBlocks } from "../docs/pages.js";
import { git, repository, sandbox, snapshot, writeFiles } from "../project/sandbox.js";
import { bin, cli, convertible, env, node, packageRoot, project } from "./run.js";

describe("migrate", () => {
  it("previews, then writes what it previewed, then finds nothing more", () => {
    const cwd = repository(project());
    const original = snapshot(cwd);
    const preview = cli(cwd, "migrate", "--dry-run");
    expect(preview).toMatchObject({ status: 0, stderr: "" });
    expect(preview.stdout).toContain("\n-  try {\n");
    expect(snapshot(cwd)).toEqual(original);

    const [previewedDiff] = preview.stdout.split("Would convert 1 of 1 site");
    expect(cli(cwd, "migrate").stdout).toContain(`${previewedDiff}Converted 1 of 1 site`);
    expect(snapshot(cwd)["src/a.ts"]).toContain("tryCatch(");
    expect(cli(cwd, "migrate")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Nothing to convert/) });
  });

  it("prints a patch that does what a real run does, in any encoding", () => {
    const files = project({
      "src/crlf bom.ts": `\ufeff${convertible.trimEnd().replaceAll("\n", "\r\n")}`,
      "src/latin1.ts": Buffer.from(`${convertible}// caf\xe9\n`, "latin1"),
      "src/[é]/utf16.ts": Buffer.from(`\ufeff${convertible}`, "utf16le"),
    });
    const [patched, migrated] = [repository(files), repository(files)];
    git(patched, ["apply"], cli(`${patched}/src`, "migrate", "--dry-run", "--format", "patch").bytes);
    expect(cli(migrated, "migrate", "--quiet").stdout).toMatch(/^Converted 3 of 3 sites/m);
    expect(snapshot(patched)).toEqual(snapshot(migrated));
    expect(snapshot(migrated)["src/latin1.ts"]).toContain("// caf\xe9\n");
  });

  it("refuses to overwrite uncommitted work without --allow-dirty", () => {
    const cwd = repository(project());
    writeFiles(cwd, { "src/a.ts": `${convertible}// mine\n`, "src/untouched.ts": "export {};\n" });
    const original = snapshot(cwd);
    const refused = cli(cwd, "migrate");
    expect(refused).toMatchObject({ status: 2, stdout: "" });
    expect(refused.stderr).toMatch(/changes:\n {2}src\/a\.ts\n.*--allow-dirty/);
    expect(cli(cwd, "migrate", "--dry-run").status).toBe(0);
    expect(snapshot(cwd)).toEqual(original);
    expect(cli(cwd, "migrate", "--allow-dirty").status).toBe(0);
    expect(snapshot(cwd)["src/a.ts"]).toContain("tryCatch(");
  });

  it("reports files that it cannot read or parse in valid JSON, migrates the rest, and exits with 2", () => {
    const broken = { "src/half.ts": Buffer.of(0xff, 0xfe, 0x41), "src/syntax.ts": "try { ( } catch {}" };
    const cwd = sandbox(project({ "src/a.ts": convertible, "src/ignored.ts": convertible, ...broken }));
    const { status, stdout, stderr } = cli(cwd, "migrate", "--format", "json", "--ignore", "ignored.ts");
    expect(status).toBe(2);
    expect(JSON.parse(stdout)).toMatchObject({
      written: true,
      sites: [{ file: "src/a.ts", line: 2, column: 3, transform: "try-catch", status: "converted" }],
      errors: [{ file: "src/half.ts" }, { file: "src/syntax.ts" }],
    });
    expect(stderr).toContain("error: src/syntax.ts: ");
    expect(snapshot(cwd)["src/ignored.ts"]).toBe(convertible);
  });

  it("is a function too", () => {
    const cwd = sandbox(project());
    const script = `import { migrate } from "try2result";
      const { written, changes } = await migrate({ cwd: process.argv[1], transforms: ["try-catch"] });
      console.log(written, changes.find((change) => change.before).file);`;
    expect(node(packageRoot, "--input-type=module", "--eval", script, cwd).stdout).toBe("true src/a.ts\n");
  });
});

describe("a report larger than a pipe", () => {
  const large = project({ "src/a.ts": `// ${"long ".repeat(200_000)}\n${convertible}` });

  it("arrives whole", () => {
    const { stdout } = cli(sandbox(large), "migrate", "--dry-run");
    expect(stdout.length).toBeGreaterThan(1_000_000);
    expect(stdout).toMatch(/to apply this\.\n$/);
  });

  it("ends quietly when the reader leaves", async () => {
    const child = spawn(process.execPath, [bin, "migrate", "--dry-run"], { cwd: sandbox(large), env });
    child.stdout.once("data", () => child.stdout.destroy());
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  });
});

describe("the example project", () => {
  it("compiles and prints the same after its migration", () => {
    const cwd = sandbox();
    fs.cpSync(`${packageRoot}/fixtures/example`, cwd, { recursive: true });
    const compileAndRun = () => {
      expect(node(cwd, `${packageRoot}/node_modules/typescript/bin/tsc`)).toMatchObject({ status: 0, stdout: "" });
      return node(cwd, "dist/main.js").stdout;
    };
    const before = compileAndRun();
    expect(before).toContain("Sorry: 409");
    expect(cli(cwd, "migrate").status).toBe(0);
    expect(snapshot(`${cwd}/src`)["controller.ts"]).not.toContain("catch (");
    expect(compileAndRun()).toBe(before);

    const controller = `${cwd}/src/controller.ts`;
    const switching = codeBlocks("README.md", "ts")[2]!;
    const migrated = fs.readFileSync(controller, "utf8").replace("tryResult,", "tryResult, wasThrown,");
    const edited = migrated.replace(/if \(!placeResult\.ok\) \{[^]*?\n {4}\}/, switching);
    expect(edited).toContain("switch (");
    fs.writeFileSync(controller, edited);
    expect(compileAndRun()).toBe(before);
  });
});
