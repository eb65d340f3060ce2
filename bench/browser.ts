// An installed Chromium, for the page's benchmark and tests. CHROMIUM may name its program.
import { chromium, type Browser } from 'playwright-core';
import { which } from 'zx';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

export const browserPath: string | undefined =
  process.env.CHROMIUM ??
  NAMES.map((name) => which.sync(name, { nothrow: true })).find((path) => path !== null);

export const launchBrowser = (): Promise<Browser> =>
  chromium.launch({ executablePath: browserPath, args: ['--disable-gpu', '--disable-quic'] });
