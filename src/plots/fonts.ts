/** Node only. */
import { createRequire } from 'node:module';

/** Arimo has the metrics of Helvetica and Arial, so a PNG or a PDF looks like its SVG, and the same on every machine. */
const FONT_FILES = ['400Regular/Arimo_400Regular.ttf', '400Regular_Italic/Arimo_400Regular_Italic.ttf'];

/** The paths of the upright font and of the italic one, if they are installed. */
export function fontFiles(): string[] | undefined {
  try {
    const { resolve } = createRequire(import.meta.url);
    return FONT_FILES.map((file) => resolve(`@expo-google-fonts/arimo/${file}`));
  } catch {
    return undefined;
  }
}
