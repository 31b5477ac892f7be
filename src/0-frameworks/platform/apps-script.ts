/** A package with one of these is a Google Apps Script project, whose files share one scope and load no modules. */
export const appsScriptPackages = ["@google/clasp", "@types/google-apps-script"];
