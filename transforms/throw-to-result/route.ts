import type { Route, RouteCall } from "../../src/0-model/migration-report.js";
import { ancestorsOf, ownerOf } from "../../src/3-analyse/syntax/tree.js";
import type { ProjectView } from "../../src/4-plan/transform.js";
import { hasBody } from "./eligibility/own-reasons.js";
import { nameOf } from "./eligibility/shape.js";
import type { Call, Candidate, Treatment } from "./model.js";

const longestThrow = 100;

/** The route of a converted function's family. `kindOf` tells how a call was treated. */
export function routeOf(
  { name, group }: Candidate,
  kindOf: (call: Call) => Treatment["kind"] | undefined,
  project: ProjectView,
): Route {
  const callOf = (call: Call): RouteCall => {
    const kind = kindOf(call);
    const fate =
      kind === "direct" || kind === "flatten" ? "handled" : kind === "unwrap" || !kind ? "unwrapped" : "passedOn";
    const around = ancestorsOf(call.node).filter(hasBody).map(nameOf).find(Boolean);
    return {
      ...project.locate(call.node),
      fate,
      ...(fate === "passedOn" && { caller: project.locate(ownerOf(call.node)) }),
      ...(around && { in: around }),
    };
  };
  const relatives = [
    ...group.signatures.map(({ declaration }) => declaration),
    ...group.doubles.map(({ node }) => node),
    ...group.callbacks,
  ];
  return {
    name,
    members: group.members.map(({ declaration }) => project.locate(declaration)),
    relatives: relatives.map((node) => project.locate(node)),
    throws: group.members
      .flatMap(({ throws }) => throws)
      .map((node) => ({
        ...project.locate(node),
        // A copy, since a slice would keep the file's whole text alive.
        text: [...node.expression.getText().replace(/\s+/g, " ")].slice(0, longestThrow).join(""),
      })),
    calls: group.calls.map(callOf),
  };
}
