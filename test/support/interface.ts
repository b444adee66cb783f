/** What scripts outside the project can see of the command: its flags, and the fields of its JSON. */

export const flagsIn = (help: string) => help.match(/(?<=^ {2})--?[\w-]+/gm) ?? [];

/** Each field's path with the type of its value, such as 'laws.wigner.ks: number'. A list counts by its first entry. */
export function fieldsOf(value: unknown, path = ''): string[] {
  if (Array.isArray(value))
    return [
      `${path}: list`,
      ...(path === '.warnings' ? [] : value.slice(0, 1)).flatMap((first) => fieldsOf(first, `${path}[]`)),
    ];
  if (value === null) return [];
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, field]) => fieldsOf(field, `${path}.${key}`));
}
