/** Numbers in a sentence. */

export const rounded = (value: number, digits = 2): number => Number(value.toPrecision(digits));

export const countOf = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
