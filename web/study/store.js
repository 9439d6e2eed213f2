// Keeps what has not been confirmed, through a reload or a closed tab. Without storage it lasts as long as the page.

const PREFIX = "hairpin study 1 ";

/**
 * @param {string} name
 * @returns {unknown} What was kept, or null.
 */
export function recall(name) {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + name) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {string} name
 * @param {unknown} value Null forgets it.
 */
export function keep(name, value) {
  try {
    if (value === null) {
      localStorage.removeItem(PREFIX + name);
    } else {
      localStorage.setItem(PREFIX + name, JSON.stringify(value));
    }
  } catch (error) {
    console.info("A reload would lose what has not been sent:", error);
  }
}

/** @param {string} id The participant, of whom nothing must stay in this browser. */
export function forgetAll(id) {
  try {
    const names = Object.keys(localStorage).filter((name) => name.startsWith(`${PREFIX}${id} `));
    for (const name of names) localStorage.removeItem(name);
  } catch (error) {
    console.info("Nothing was kept:", error);
  }
}
