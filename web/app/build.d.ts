/** The size of the compressed module. `scripts/web` writes the file that holds it. */
export const GAME_BYTES: number;
