/** With the port, and with any user name: `good.example@evil.example` must not pass for `good.example`. */
export function hostOf(url: string): string {
  const authority = url.split('/')[2] ?? '';
  return (authority.split('?')[0]?.split('#')[0] ?? '').toLowerCase();
}
