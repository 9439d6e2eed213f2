import { Agent, request } from "node:http";

/** @typedef {{status: number, text: string, headers: import("node:http").IncomingHttpHeaders}} Reply */

const agent = new Agent({ keepAlive: true });

export const BROWSER = { name: "other", system: "other", window_px: [1280, 720], is_touch_first: false, frames_per_s: 60 };
export const SEGMENT = {
  segment: { length_m: 80, radius_m: 50, width_m: 12, gradient_deg: 0, camber_deg: 0, time_s: 4, wall_hits: 0, resets: 0, skill: 0.5 },
};
export const FINISH = {
  finish: { time_s: 8, wall_hits: 0, resets: 0, rig: { device: "keyboard", frames_per_s: 60 }, outline_m: [[0, 0], [80, 20]] },
};

/**
 * One request. The path is sent as it is written, dots and all.
 * @param {string} root The server's address.
 * @param {string} path
 * @param {{body?: object | string, headers?: Record<string, string>}} [options] A body makes it a POST.
 * @returns {Promise<Reply>}
 */
export function ask(root, path, { body, headers } = {}) {
  const method = body === undefined ? "GET" : "POST";
  return new Promise((resolve, reject) => {
    const options = { path, method, agent, headers: { "content-type": "application/json", ...headers } };
    const asking = request(root, options, (response) => {
      let text = "";
      response.setEncoding("utf8").on("data", (part) => (text += part));
      response.on("end", () => resolve({ status: response.statusCode ?? 0, text, headers: response.headers }));
      response.on("error", reject);
    });
    asking.on("error", reject).end(typeof body === "object" ? JSON.stringify(body) : body);
  });
}

/**
 * @param {string} html
 * @param {string} name
 * @returns {string} The value of the first attribute `data-NAME`.
 */
export function dataOf(html, name) {
  return html.match(`data-${name}="([^"]*)"`)?.[1] ?? "";
}
