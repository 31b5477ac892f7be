import type { Framework } from "../framework.js";

export const astro: Framework = {
  name: "Astro",
  folders: [{ dependencies: /^astro$/, path: /^src\/(pages|content)\//, role: "bundled" }],
  calledExports: [{ dependencies: /^astro$/, files: /^src\/(pages\/|middleware|actions\/)/ }],
};
