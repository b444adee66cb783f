declare module 'pdfkit' {
  export default class PDFDocument {
    constructor(options: object);
    registerFont(name: string, path: string): void;
    end(): void;
    [Symbol.asyncIterator](): AsyncIterator<Uint8Array>;
  }
}

declare module 'svg-to-pdfkit' {
  export default function draw(document: object, svg: string, x: number, y: number, options: object): void;
}
