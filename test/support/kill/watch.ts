import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { DatabaseSync } from 'node:sqlite';

type Step = (name: string) => void;

export function watchCommits(step: Step) {
  const { exec } = DatabaseSync.prototype;
  DatabaseSync.prototype.exec = function (sql) {
    exec.call(this, sql);
    if (sql === 'COMMIT') step('commit');
  };
}

/** Each write is made in two halves, with a step between them. */
export function watchFiles(folder: string, step: Step) {
  const { openSync, writeSync, renameSync, closeSync } = fs;
  const ours = new Set<number>();
  const open = (path, flags, mode?) => {
    const fd = openSync(path, flags, mode);
    ours.delete(fd);
    if (String(path).startsWith(folder) && /[wa]/.test(String(flags))) {
      ours.add(fd);
      step('file opened');
    }
    return fd;
  };
  const write = (fd, data, ...rest) => {
    if (!ours.has(fd)) return writeSync(fd, data, ...rest);
    const bytes = Buffer.from(data);
    writeSync(fd, bytes.subarray(0, bytes.length >> 1));
    step('file half written');
    writeSync(fd, bytes.subarray(bytes.length >> 1));
    step('file written');
    return bytes.length;
  };
  const rename = (from, to) => {
    renameSync(from, to);
    step('file renamed');
  };
  const withCallback =
    (operation) =>
    (...args) => {
      const done = args.pop();
      Promise.try(operation, ...args).then((value) => done(null, value), done);
    };
  Object.assign(fs, { openSync: open, writeSync: write, renameSync: rename });
  Object.assign(fs, {
    open: withCallback(open),
    write: withCallback(write),
    rename: withCallback(rename),
  });
  Object.assign(fs.promises, {
    rename: async (from, to) => rename(from, to),
    async writeFile(path, content, options) {
      const fd = open(path, options?.flag ?? 'w');
      const isWhole = typeof content === 'string' || content instanceof Uint8Array;
      for await (const chunk of isWhole ? [content] : content) write(fd, chunk);
      closeSync(fd);
    },
  });
  syncBuiltinESMExports();
}
