// With core.autocrlf, which is the default on Windows, git ends each line of a text file with CR LF as it checks it out.
// The file then has another hash, although nobody has changed it.
import { sha256 } from './files.ts';

/** What `chatter init` writes into .gitattributes. It covers the user's inputs too, because their hashes are recorded. */
export const KEEP_BYTES = '* -text';

export const CONVERTED =
  "has CR LF line endings, as git's core.autocrlf makes them. " +
  `Add the line \`${KEEP_BYTES}\` to .gitattributes, commit it, and clone again`;

export const withPlainEndings = (bytes: Buffer): Buffer =>
  Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');

/** Whether the line endings alone keep a file from having this hash. */
export const isConverted = (bytes: Buffer | undefined, hash: string | undefined): boolean =>
  bytes !== undefined && bytes.includes('\r\n') && sha256(withPlainEndings(bytes)) === hash;
