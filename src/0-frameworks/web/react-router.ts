import type { Framework } from "../framework.js";

export const reactRouter: Framework = {
  name: "React Router or Remix",
  folders: [{ dependencies: /^@(react-router|remix-run)\//, path: /(^|\/)routes\//, role: "bundled" }],
  calledExports: [
    {
      dependencies: /^(react-router(-dom)?|@react-router\/.*|@remix-run\/.*)$/,
      exports: /^((client)?([lL]oader|[aA]ction|[mM]iddleware)|headers|links|meta|shouldRevalidate)$/,
    },
    {
      files: /(^|\/)(routes\/|app\/root$|entry\.(server|client)$)/,
      exports:
        /^(default|(client)?([lL]oader|[aA]ction)|headers|links|meta|shouldRevalidate|handleError|handleDataRequest)$/,
    },
  ],
};
