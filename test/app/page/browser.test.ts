// The suites of browser/ run from this one file, so that they share one built page and one Chromium.
import './browser/reading.ts';
import './browser/explorer.ts';
import './browser/deadline.ts';
