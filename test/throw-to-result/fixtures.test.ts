import { describeFixtures } from "../support/fixtures.js";

describeFixtures("throw-to-result", {});
describeFixtures("throw-to-result-non-strict", {}, { strict: false });
