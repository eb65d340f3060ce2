// Installed browsers, for the page's benchmark and tests. CHROMIUM and FIREFOX may name their programs.
import { chromium, type Browser } from 'playwright-core';
import { which } from 'zx';

const onPath = (...names: string[]): string | undefined =>
  names.map((name) => which.sync(name, { nothrow: true })).find((path) => path !== null);

export const browserPath: string | undefined =
  process.env.CHROMIUM ?? onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable');

export const firefoxPath: string | undefined = process.env.FIREFOX ?? onPath('firefox-esr', 'firefox');

/** Playwright itself turns off background networking, updates and sync. */
export const launchBrowser = (): Promise<Browser> =>
  chromium.launch({ executablePath: browserPath, args: ['--disable-gpu', '--disable-quic'] });
