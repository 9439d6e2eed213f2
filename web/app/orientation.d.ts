// Only some browsers have it, so TypeScript's own declarations lack it.

interface ScreenOrientation {
  lock?(orientation: "landscape"): Promise<void>;
}
