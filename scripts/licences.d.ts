export function licences(modules: string[]): string;
