/** What some work gives, and how long it took, in words. The CPU time is that of all threads. */
export async function timed<T>(work: () => Promise<T>): Promise<[T, string]> {
  const [clock, used] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(used);
  return [
    result,
    `${((performance.now() - clock) / 1e3).toFixed(1)} s, ${((user + system) / 1e6).toFixed(1)} s of CPU`,
  ];
}
