import { spawn, spawnSync, type ChildProcessByStdio } from "node:child_process";
import type { Readable } from "node:stream";

const hasGroups = process.platform !== "win32";

/** A shell command and all that it starts. */
export class ProcessGroup {
  readonly leader: ChildProcessByStdio<null, Readable, Readable>;
  private readonly dismissGuard: (() => void) | undefined;

  constructor(command: string, cwd: string) {
    // With no input and no terminal, a command that asks a question or would watch files cannot wait for a key.
    const stdio: ["ignore", "pipe", "pipe"] = ["ignore", "pipe", "pipe"];
    this.leader = spawn(command, { cwd, stdio, shell: true, detached: hasGroups, windowsHide: true });
    if (hasGroups && this.leader.pid !== undefined) this.dismissGuard = guard(this.leader.pid);
  }

  signal(signal: "SIGTERM" | "SIGKILL"): void {
    const { pid, exitCode } = this.leader;
    if (pid === undefined) return;
    try {
      if (hasGroups) process.kill(-pid, signal);
      else if (exitCode === null) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { windowsHide: true });
    } catch {
      // Nothing is left of it.
    }
  }

  /** Ends whatever is left, which would otherwise run on into the next trial. */
  close(): void {
    this.signal("SIGKILL");
    this.dismissGuard?.();
  }
}

/** Starts a process that ends the group if this one is killed, which it notices by the end of its input. */
function guard(group: number): () => void {
  const watcher = spawn(`read line; kill -s KILL -- -${group}`, {
    cwd: "/",
    stdio: ["pipe", "ignore", "ignore"],
    shell: true,
    detached: true,
  });
  // The command can do without.
  watcher.on("error", () => {});
  return () => watcher.kill("SIGKILL");
}
