// Loaded before a measured program. At its exit, writes its peak memory in bytes to descriptor 3.
const fs = process.getBuiltinModule("node:fs");

/** On Linux `maxRSS` starts at the size of the parent process, so the kernel's own mark is read there. */
function peakKilobytes() {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(fs.readFileSync("/proc/self/status", "utf8"))[1]);
}

process.on("exit", () => fs.writeSync(3, String(peakKilobytes() * 1024)));
