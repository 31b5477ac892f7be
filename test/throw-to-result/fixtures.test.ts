import { describeFixtures } from "../support/fixtures.js";

describeFixtures("throw-to-result", {});
