// Stands in for the `electron` module. tsc checks each part against electron.d.ts, and the fake throws where Electron's
// documentation says that a call is too early or too late.
import type * as Electron from 'electron';
import { EventEmitter } from 'node:events';

type Fake<Real> = Partial<Omit<Real, keyof EventEmitter>>;
type Handler<Setter extends (...given: never[]) => void> = NonNullable<Parameters<Setter>[0]>;

export function fakeElectron({ isFirstInstance = true, isPackaged = true } = {}) {
  const seen = {
    isReady: false,
    isSandboxed: false,
    quits: 0,
    exitCode: undefined as number | undefined,
    paths: new Map<string, string>(),
    schemes: [] as Electron.CustomScheme[],
    about: {} as Electron.AboutPanelOptionsOptions,
    errors: [] as string[],
    menu: [] as Parameters<typeof Electron.Menu.buildFromTemplate>[0],
    windows: [] as BrowserWindow[],
    chosenButton: 0,
    serve: undefined as Parameters<Electron.Protocol['handle']>[1] | undefined,
    askPermission: undefined as Handler<Electron.Session['setPermissionRequestHandler']> | undefined,
    checkPermission: undefined as Handler<Electron.Session['setPermissionCheckHandler']> | undefined,
    beforeRequest: undefined as unknown,
  };
  const ready = Promise.withResolvers<undefined>();
  const onlyWhenReadyIs = (wanted: boolean, call: string): void => {
    if (seen.isReady !== wanted) throw new Error(`${call} is only allowed ${wanted ? 'after' : 'before'} "ready"`);
  };

  const app = Object.assign(new EventEmitter(), {
    name: 'Loanbook',
    isPackaged,
    getVersion: () => '1.2.3',
    setAboutPanelOptions: (options) => void (seen.about = options),
    whenReady: () => ready.promise,
    requestSingleInstanceLock: () => isFirstInstance,
    getPath: (name) => `/home/analyst/${name}`,
    setPath(name, path) {
      onlyWhenReadyIs(false, 'setPath');
      seen.paths.set(name, path);
    },
    enableSandbox() {
      onlyWhenReadyIs(false, 'enableSandbox');
      seen.isSandboxed = true;
    },
    quit: () => void seen.quits++,
    exit: (code = 0) => void (seen.exitCode = code),
  } satisfies Fake<Electron.App>);

  const protocol = {
    registerSchemesAsPrivileged(schemes) {
      onlyWhenReadyIs(false, 'registerSchemesAsPrivileged');
      seen.schemes = schemes;
    },
    handle(_scheme, handler) {
      onlyWhenReadyIs(true, 'protocol.handle');
      seen.serve = handler;
    },
  } satisfies Fake<Electron.Protocol>;

  const webRequest = {
    onBeforeRequest: (listener: unknown) => void (seen.beforeRequest = listener),
  } satisfies Fake<Electron.WebRequest>;

  const defaultSession = Object.assign(new EventEmitter(), { webRequest }, {
    setPermissionRequestHandler: (handler) => void (seen.askPermission = handler ?? undefined),
    setPermissionCheckHandler: (handler) => void (seen.checkPermission = handler ?? undefined),
    setSpellCheckerEnabled() {},
  } satisfies Fake<Electron.Session>);

  class WebContents extends EventEmitter implements Fake<Electron.WebContents> {
    page = '';
    openWindow: Handler<Electron.WebContents['setWindowOpenHandler']> | undefined;

    setWindowOpenHandler(handler: WebContents['openWindow']) {
      this.openWindow = handler;
    }

    printToPDF = async (options: Electron.PrintToPDFOptions) =>
      Buffer.from(JSON.stringify({ page: this.page, options }));
  }

  class BrowserWindow implements Omit<Fake<Electron.BrowserWindow>, 'webContents'> {
    readonly webContents = new WebContents();
    readonly options: Electron.BrowserWindowConstructorOptions;
    readonly state = { url: '', destroyed: false, minimized: false, focused: false, reloads: 0 };

    constructor(options: Electron.BrowserWindowConstructorOptions) {
      onlyWhenReadyIs(true, 'new BrowserWindow');
      this.options = options;
      seen.windows.push(this);
      app.emit('web-contents-created', {}, this.webContents);
    }

    async loadURL(url: string) {
      if (!seen.serve) throw new Error('ERR_UNKNOWN_URL_SCHEME');
      this.state.url = url;
      this.webContents.page = await (await seen.serve(new Request(url))).text();
    }

    isDestroyed = () => this.state.destroyed;
    destroy = () => void (this.state.destroyed = true);
    reload = () => void this.state.reloads++;
    isMinimized = () => this.state.minimized;
    restore = () => void (this.state.minimized = false);
    focus = () => void (this.state.focused = true);
  }

  const dialog = {
    showErrorBox: (title, content) => void seen.errors.push(`${title}: ${content}`),
    showMessageBoxSync: () => seen.chosenButton,
  } satisfies Fake<Electron.Dialog>;

  const Menu = {
    buildFromTemplate(template) {
      seen.menu = template;
      return {} as Electron.Menu;
    },
    setApplicationMenu() {},
  } satisfies Fake<typeof Electron.Menu>;

  const session = {
    get defaultSession() {
      onlyWhenReadyIs(true, 'session.defaultSession');
      return defaultSession;
    },
  };

  async function becomeReady(): Promise<void> {
    seen.isReady = true;
    ready.resolve(undefined);
    await new Promise(setImmediate);
  }

  return { electron: { app, protocol, session, dialog, Menu, BrowserWindow }, seen, becomeReady };
}
