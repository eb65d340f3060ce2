import { createRequire } from 'node:module';
import type * as Canvas from 'canvas';

process.env.DISABLE_SYSTEM_FONTS_LOAD = '1'; // it draws no text, and the search for fonts is slow
export const canvas = createRequire(import.meta.url)('canvas') as typeof Canvas;
