import { EventEmitter } from 'node:events';
import type { BrowserWindowConstructorOptions, IpcRenderer } from 'electron';
import { vi } from 'vitest';

/** Emits an event that can be cancelled, as Electron does. Returns whether it went ahead. */
export function goesAhead(target: EventEmitter, name: string, details: object = {}): boolean {
  let prevented = false;
  target.emit(name, { ...details, preventDefault: () => (prevented = true) });
  return !prevented;
}

/** As much of Electron as the host uses, behaving as its documentation says. */
export function fakeElectron() {
  const windows: FakeWindow[] = [];
  const handlers = new Map<string, (event: object, input: unknown) => unknown>();
  const renderer = new EventEmitter();
  const state = { ready: false, quit: false };
  const onlyWhen = (ready: boolean) =>
    vi.fn((...args: unknown[]) => {
      if (state.ready !== ready) throw new Error(`Called at the wrong time with ${args}.`);
    });

  const app = Object.assign(new EventEmitter(), {
    isPackaged: true,
    setPath: onlyWhen(false),
    setAppUserModelId: vi.fn(),
    requestSingleInstanceLock: vi.fn(() => true),
    whenReady: async () => void (state.ready = true),
    exit: vi.fn(),
    quit() {
      state.quit = goesAhead(app, 'before-quit') && windows.every((one) => goesAhead(one, 'close'));
      if (state.quit) app.emit('will-quit');
    },
  });

  class FakeWindow extends EventEmitter {
    url = '';
    destroyed = false;
    /** What the page got from the protocol handler. */
    response: Response | undefined;
    readonly focus = vi.fn();
    readonly restore = vi.fn();
    readonly webContents = Object.assign(new EventEmitter(), {
      getURL: () => this.url,
      reload: vi.fn(),
      setWindowOpenHandler: vi.fn(),
      send: (channel: string, value: unknown) => renderer.emit(channel, {}, structuredClone(value)),
      printToPDF: async () => Buffer.from(`PDF of ${await this.response?.text()}`),
    });

    constructor(readonly options: BrowserWindowConstructorOptions) {
      super();
      onlyWhen(true)();
      windows.push(this);
      app.emit('web-contents-created', {}, this.webContents);
    }

    isMinimized = () => true;
    isDestroyed = () => this.destroyed;
    destroy = () => void (this.destroyed = true);

    async loadURL(url: string) {
      this.url = url;
      this.response = await load(url);
    }
  }

  const protocol = { registerSchemesAsPrivileged: onlyWhen(false), handle: onlyWhen(true) };
  const load = (url: string) => {
    const handler = protocol.handle.mock.calls[0]![1] as (request: object) => Promise<Response>;
    return handler({ url });
  };

  const electron = {
    app,
    protocol,
    BrowserWindow: FakeWindow,
    ipcMain: { handle: handlers.set.bind(handlers) },
    dialog: {
      showOpenDialog: vi.fn(),
      showSaveDialog: vi.fn(),
      showMessageBox: vi.fn(),
      showErrorBox: vi.fn(),
    },
    Menu: { buildFromTemplate: (template: unknown) => template, setApplicationMenu: vi.fn() },
    nativeTheme: { shouldUseDarkColors: false },
    powerSaveBlocker: { start: vi.fn(() => 0), stop: vi.fn() },
    session: {
      defaultSession: { setPermissionRequestHandler: vi.fn(), setPermissionCheckHandler: vi.fn() },
    },
    shell: { openPath: vi.fn() },
  };

  /** The `ipcRenderer` of the first window's page, or of the sender described. */
  const ipcRenderer = (sender: object = {}) =>
    Object.assign(renderer, {
      invoke: async (channel: string, input: unknown) => {
        const { webContents, url } = windows[0]!;
        const event = { sender: webContents, senderFrame: { url, parent: null }, ...sender };
        return structuredClone(await handlers.get(channel)!(event, structuredClone(input)));
      },
    }) as unknown as IpcRenderer;

  return { electron, windows, state, load, ipcRenderer };
}
