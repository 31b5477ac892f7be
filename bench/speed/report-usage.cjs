// Loaded into a measured process with --require, so that no platform's `time` command is needed.
process.on("exit", () => {
  if (!process.getBuiltinModule("node:worker_threads").isMainThread) return;
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const usage = { cpu: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
  process.getBuiltinModule("node:fs").writeSync(3, JSON.stringify(usage));
});
