import type { Subject } from "../workspace.js";

export const fastify: Subject = {
  name: "fastify",
  package: "fastify",
  copied: ["fastify.js", "lib", "test", "docs", "examples", "fastify.d.ts", "types"],
  pins: {
    fastify: "5.12.1",
    // Everything below is what its tests require.
    "light-my-request": "6.6.0",
    ajv: "8.20.0",
    "ajv-errors": "3.0.0",
    "ajv-formats": "3.0.1",
    "ajv-i18n": "4.2.0",
    "ajv-merge-patch": "5.0.1",
    "fast-json-body": "1.1.0",
    "fastify-plugin": "6.0.1",
    "fluent-json-schema": "6.0.1",
    h2url: "0.2.0",
    "http-errors": "2.0.1",
    joi: "18.3.2",
    JSONStream: "1.3.5",
    "node-forge": "1.4.5",
    proxyquire: "2.1.3",
    split2: "4.2.0",
    undici: "7.30.5",
    vary: "1.1.2",
    yup: "1.7.1",
  },
};
