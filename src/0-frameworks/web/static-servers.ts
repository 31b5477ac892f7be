import type { Framework } from "../framework.js";

export const staticServers: Framework = {
  name: "a static file server",
  folders: [{ path: /(^|\/)(public|static|wwwroot)\/$/, role: "served" }],
};
