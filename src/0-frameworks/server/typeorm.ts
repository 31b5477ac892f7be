import type { Framework } from "../framework.js";

export const typeorm: Framework = {
  name: "TypeORM",
  quietBases: { packages: /^typeorm$/, classes: /^(Tree|Mongo)?Repository$/ },
};
