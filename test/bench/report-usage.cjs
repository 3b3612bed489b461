// Preloaded into a measured process: its last line of output is what it used.
process.on('exit', () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const fs = require('node:fs');
  // On Linux maxRSS starts at the parent's size; the high-water mark in /proc does not.
  const status = process.platform === 'linux' ? fs.readFileSync('/proc/self/status', 'utf8') : '';
  const peakKib = Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? maxRSS);
  fs.writeSync(
    1,
    `${JSON.stringify({ peakMb: (peakKib * 1024) / 1e6, cpuMs: (userCPUTime + systemCPUTime) / 1000 })}\n`,
  );
});
