// The long interactions, and the second browser.
import './browser/interactions.ts';
import './browser/cases.ts';
import './browser/firefox.ts';
