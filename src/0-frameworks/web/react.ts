import type { Framework } from "../framework.js";

export const react: Framework = {
  name: "React",
  calledMethods: /^(render|component[A-Z]\w+|shouldComponentUpdate|getDerivedState\w+|getSnapshotBeforeUpdate)$/,
  harmlessDirectives: /^use (client|server|memo|no memo|no forget)$/,
};
