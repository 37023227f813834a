// Places in a JSON object, written as the service's faults write them: line.coaters[0].name.

/**
 * @param {Json} value
 * @returns {value is JsonObject}
 */
export const isObject = value => typeof value === 'object' && value !== null && !Array.isArray(value);

/**
 * A user's name as one step of a path, whatever it holds.
 *
 * @param {string} name
 */
export const step = name => name.replace(/[%.[\]]/g, mark => `%${mark.charCodeAt(0).toString(16)}`);

/** @param {string} path */
const steps = path =>
  path
    .split(/[.[\]]+/)
    .filter(Boolean)
    .map(decodeURIComponent);

/**
 * @param {Json} parent
 * @param {string} name
 * @returns {Json}
 */
const child = (parent, name) =>
  Array.isArray(parent) ? parent[Number(name)] : isObject(parent) && Object.hasOwn(parent, name) ? parent[name] : undefined;

/**
 * @param {Json} root
 * @param {string} path
 * @returns {Json}
 */
export const valueAt = (root, path) => steps(path).reduce(child, root);

/**
 * @param {Json} root
 * @param {string} path
 */
export function listAt(root, path) {
  const value = valueAt(root, path);
  return Array.isArray(value) ? value : [];
}

/**
 * The different texts that a list's items have in one field.
 *
 * @param {Json} root
 * @param {string} path
 * @param {string} field
 */
export const textsAt = (root, path, field) =>
  [...new Set(listAt(root, path).map(item => String(valueAt(item, field) ?? '')))].filter(Boolean);

/**
 * Undefined removes the value, and the objects that this leaves empty.
 *
 * @param {JsonObject} root
 * @param {string} path
 * @param {Json} value
 */
export function setAt(root, path, value) {
  put(root, steps(path), value);
}

/**
 * @param {Json} parent
 * @param {string[]} names
 * @param {Json} value
 * @returns {Json}
 */
function put(parent, [name, ...rest], value) {
  const inner = rest.length > 0 ? put(child(parent, name), rest, value) : value;
  if (Array.isArray(parent)) {
    parent[Number(name)] = inner ?? {};
    return parent;
  }
  const object = isObject(parent) ? parent : {};
  if (inner === undefined) delete object[name];
  else Object.defineProperty(object, name, { value: inner, enumerable: true, writable: true, configurable: true });
  return Object.keys(object).length > 0 ? object : undefined;
}

/**
 * The objects in a list.
 *
 * @param {Json} root
 * @param {string} path
 */
export const objectsAt = (root, path) => listAt(root, path).filter(isObject);

/**
 * @param {Json} root
 * @param {string} path
 */
export function objectAt(root, path) {
  const value = valueAt(root, path);
  return isObject(value) ? value : {};
}

/**
 * @param {unknown} one
 * @param {unknown} other
 */
export const isSame = (one, other) => one === other || JSON.stringify(one) === JSON.stringify(other);
