import type { Framework } from "../framework.js";

export const astro: Framework = {
  name: "Astro",
  calledExports: [{ dependencies: /^astro$/, files: /^src\/(pages\/|middleware|actions\/)/ }],
};
