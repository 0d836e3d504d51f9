/**
 * The site's content security policy. The page carries it as a tag. Workers take theirs from a header, which the
 * local server sends.
 */
export const CONTENT_POLICY = [
  "default-src 'none'",
  // A plugin that the user loads is imported from a blob.
  "script-src 'self' blob:",
  "worker-src 'self' blob:",
  // react-aria and wavesurfer.js add style elements.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: data:",
  "font-src 'self' data:",
  "media-src 'self' blob:",
  // A websocket goes only to an address that the user types. emuR's server, on this computer, sends audio by HTTP.
  "connect-src 'self' blob: ws: wss: http://localhost:* http://127.0.0.1:*",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
