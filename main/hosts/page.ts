import { readFile } from 'node:fs/promises';
import { extname, isAbsolute, join, relative } from 'node:path';

/** The UI kit writes style elements as it runs, so styles alone may be inline. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  "font-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  // These two isolate the page, which lets its workers share memory.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webp': 'image/webp',
  '.woff2': 'font/woff2',
};

export interface PageFile {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** The file of the built window that a URL's path names; null if it is not there or lies outside the folder. */
export async function pageFile(folder: string, urlPath: string): Promise<PageFile | null> {
  try {
    const path = join(folder, urlPath === '/' ? 'index.html' : decodeURIComponent(urlPath));
    const below = relative(folder, path);
    if (below.startsWith('..') || isAbsolute(below)) return null;
    const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream';
    return { body: await readFile(path), headers: { ...SECURITY_HEADERS, 'Content-Type': type } };
  } catch {
    return null;
  }
}
