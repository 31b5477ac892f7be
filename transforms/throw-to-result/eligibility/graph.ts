import { cachedPer } from "../../../src/0-base/cached-per.js";
import { scanProject } from "../../../src/3-analyse/reach/typed/scan.js";
import type { Hold, SignatureGraph } from "../../../src/3-analyse/reach/typed/signature-graph.js";
import type { FileContext, ProjectView } from "../../../src/4-plan/transform.js";
import { frameworkCalling } from "./exposure.js";

function exposureOfExport(file: string, name: string, project: ProjectView): Hold | undefined {
  if (project.publicApi) return undefined;
  const framework = frameworkCalling({ file, name }, project);
  if (framework) return { reason: "framework-convention", what: `It is handed to ${framework}`, where: file };
  return project.entryPointsOf(file).has(file)
    ? { reason: "public-api", what: "Users of the package can get hold of it through the exports", where: file }
    : undefined;
}

const graphsOf = cachedPer((project: ProjectView) =>
  cachedPer((paths: ReadonlySet<string>) =>
    scanProject(paths, project, (file, name) => exposureOfExport(file, name, project)),
  ),
);

/** Made on first use, since plain functions are followed by name without it. */
export function graphAround({ source }: FileContext, project: ProjectView): SignatureGraph {
  return graphsOf(project)(project.filesAround(source.fileName));
}
