import { readdirSync } from "node:fs";
import { join } from "node:path";

/**
 * The rule: a test file runs only if every socket that it listens on or connects to is on localhost, 127.0.0.1 or ::1,
 * and the only name that it looks up is localhost. Fastify's own `listen` defaults to localhost, whereas Node's binds
 * every interface; outside names in headers, schema ids and `inject` calls open no socket.
 *
 * The list comes from reading each listen, connect, request and look-up call in the tests of the pinned version.
 * Read them again when the pin moves.
 */
export const leftOut: Record<string, string> = {
  "test/listen.1.test.js": "listens on 0.0.0.0",
  "test/internals/server.test.js": "resolves localhost to 0.0.0.0 and listens there",
  "test/custom-http-server.test.js": "starts a Node server without a host",
  "test/listen.3.test.js": "listens on a Unix socket",
  "test/fastify-instance.test.js": "listens on a Unix socket",
  "test/scripts/": "tests a script that calls outside hosts",
  "test/build/": "tests the build scripts, which are not migrated",
  "test/bundler/": "holds separate projects that need a bundler",
};

export function loopbackTestFiles(copy: string): string[] {
  return readdirSync(join(copy, "test"), { recursive: true, encoding: "utf8" })
    .map((file) => `test/${file.replaceAll("\\", "/")}`)
    .filter((file) => /\.test\.m?js$/.test(file) && !Object.keys(leftOut).some((prefix) => file.startsWith(prefix)))
    .sort();
}
