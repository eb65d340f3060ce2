// Installed browsers, for the page's benchmark and tests. CHROMIUM and FIREFOX may name their programs.
// The driver is Puppeteer, because it can also drive a Firefox that was not built for it.
import puppeteer, { type Browser, type LaunchOptions } from 'puppeteer-core';
import { which } from 'zx';

const onPath = (...names: string[]): string | undefined =>
  names.map((name) => which.sync(name, { nothrow: true })).find((path) => path !== null);

export const chromiumPath =
  process.env.CHROMIUM ?? onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable');

export const firefoxPath = process.env.FIREFOX ?? onPath('firefox-esr', 'firefox');

const CHROMIUM_FLAGS = [
  '--no-sandbox', // it cannot start in most containers, and we open only our own files
  '--disable-gpu',
  '--disable-software-rasterizer',
  '--disable-quic',
  '--disable-component-update',
  // Even without a window, Chromium would build its address bar and a spare tab, each in a process of its own.
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,SpareRendererForSitePerProcess',
];

/** Puppeteer itself turns off background networking and sync. */
export const launchChromium = (options: LaunchOptions = {}): Promise<Browser> =>
  puppeteer.launch({ executablePath: chromiumPath, args: [...CHROMIUM_FLAGS], pipe: true, ...options });

/** Puppeteer turns off most of Firefox's background networking. With these, no name is even looked up. */
const OFFLINE = {
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.push.connection.enabled': false,
};

export const launchFirefox = (downloads: string): Promise<Browser> =>
  puppeteer.launch({
    browser: 'firefox',
    executablePath: firefoxPath,
    extraPrefsFirefox: { ...OFFLINE, 'browser.download.folderList': 2, 'browser.download.dir': downloads },
  });
