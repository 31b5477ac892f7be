import type { Framework } from "../framework.js";

export const fileRouters: Framework = {
  name: "a file-based router",
  folders: [
    // Some generate a file that imports each route by name, which makes routes look like plain modules.
    { path: /(^|\/)(pages|routes)\//, role: "scanned" },
    { dependencies: /^expo-router$/, path: /^(src\/)?app\//, role: "bundled" },
    { dependencies: /^gatsby$/, path: /^src\/(pages|api)\//, role: "bundled" },
  ],
};
