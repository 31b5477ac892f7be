import type { Framework } from "../framework.js";

export const language: Framework = {
  name: "the language",
  calledMethods: /^(toJSON|toString|toLocaleString|valueOf|then|catch|finally|next|return|throw)$/,
  harmlessDirectives: /^use strict$/,
};
