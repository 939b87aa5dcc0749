// Just enough WASI to run a module on this thread, with any environment and every descriptor recorded.

class Exit {
  constructor(status) {
    this.status = status;
  }
}

/** `onWrite(fd, instantiate)` is called after each write. Without `onSpawn`, threads are refused. */
export function runBare(wasm, environment = {}, { onWrite, onSpawn = () => -1 } = {}) {
  const module = wasm instanceof WebAssembly.Module ? wasm : new WebAssembly.Module(wasm);
  const isShared = WebAssembly.Module.imports(module).some(({ kind }) => kind === "memory");
  let memory = isShared ? new WebAssembly.Memory({ initial: 16, maximum: 65536, shared: true }) : undefined;
  const view = () => Buffer.from(memory.buffer);
  const entries = Object.entries(environment).map(([name, value]) => `${name}=${value}\0`);
  const written = {};

  const calls = {
    environ_sizes_get(count, size) {
      view().writeUInt32LE(entries.length, count);
      view().writeUInt32LE(entries.join("").length, size);
    },
    environ_get(pointers, text) {
      entries.forEach((entry, i) => {
        view().writeUInt32LE(text, pointers + 4 * i);
        text += view().write(entry, text);
      });
    },
    clock_time_get: (_clock, _precision, at) => void view().writeBigUInt64LE(process.hrtime.bigint(), at),
    fd_write(fd, vector, _count, done) {
      const [start, size] = [view().readUInt32LE(vector), view().readUInt32LE(vector + 4)];
      (written[fd] ??= []).push(Buffer.from(view().subarray(start, start + size)));
      view().writeUInt32LE(size, done);
      onWrite?.(fd, instantiate);
    },
    proc_exit(status) {
      throw new Exit(status);
    },
  };
  const unsupported = () => 52;

  function instantiate() {
    return new WebAssembly.Instance(module, {
      env: { memory },
      wasi: { "thread-spawn": () => onSpawn({ module, memory }) },
      wasi_snapshot_preview1: new Proxy(calls, { get: (known, name) => known[name] ?? unsupported }),
    }).exports;
  }

  const exports = instantiate();
  memory = exports.memory;
  let exitCode;
  try {
    exports._start();
  } catch (error) {
    if (!(error instanceof Exit)) throw error;
    exitCode = error.status;
  }
  const bytesOf = (fd) => Buffer.concat(written[fd] ?? []);
  return { exitCode, stdout: `${bytesOf(1)}`, stderr: `${bytesOf(2)}`, bytesOf, memory };
}
