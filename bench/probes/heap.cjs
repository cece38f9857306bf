// Loaded before a program that stays running. Answers each message with the size of the heap, once the program is idle.
process.on("message", (message) => {
  if (message === "collect") globalThis.gc();
  process.send(process.memoryUsage().heapUsed);
});
process.on("disconnect", () => process.exit());
