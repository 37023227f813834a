// Addresses within the page, such as #plan/Week%2012.

/**
 * @param {string} view
 * @param {string} [name]
 */
export const addressOf = (view, name) => `#${view}${name ? `/${encodeURIComponent(name)}` : ''}`;

export function currentAddress() {
  const [view, name] = location.hash.slice(1).split('/');
  return {
    view: view || 'plan',
    name: (name && new URLSearchParams(`name=${name.replace(/[+&]/g, encodeURIComponent)}`).get('name')) || undefined,
  };
}

/**
 * @param {string} view
 * @param {string} [name]
 */
export function go(view, name) {
  location.hash = addressOf(view, name);
}
