import type { Framework } from "../framework.js";

export const reactRouter: Framework = {
  name: "React Router or Remix",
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
