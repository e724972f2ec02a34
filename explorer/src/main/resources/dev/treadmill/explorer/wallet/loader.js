// Served as /wallet.js. It is no module, so that a plain script tag can load it; the rest is.
{
  const script = /** @type {HTMLScriptElement} */ (
    document.currentScript ?? document.querySelector('script[src*="/wallet.js"]')
  );
  const source = new URL(script.src);
  import(new URL("/explorer/wallet/register.js", source).href).then(({ register }) => register(source.searchParams));
}
