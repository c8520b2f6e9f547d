const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** The steps whose signals may not have been delivered yet. */
let holders = 0;

function release(): void {
  for (const signal of ENDING_SIGNALS) process.off(signal, passOn);
}

function passOn(signal: NodeJS.Signals): void {
  release();
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

/** Runs a short step to its end. A signal that would have ended the process meanwhile ends it afterwards. */
export function uninterrupted(step: () => void): void {
  // Ours goes first, so that the listeners of a plug-in's host find themselves alone, as they expect.
  if (holders++ === 0) for (const signal of ENDING_SIGNALS) process.prependListener(signal, passOn);
  try {
    step();
  } finally {
    // The event loop delivers signals between two rounds of these.
    setImmediate(() => setImmediate(() => --holders === 0 && release()));
  }
}
