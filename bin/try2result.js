#!/usr/bin/env node
import { main } from "../dist/src/cli/main.js";

// Setting the code, rather than exiting, lets a long report drain into its pipe.
process.exitCode = await main(process.argv.slice(2));
