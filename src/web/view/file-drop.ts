import { Observable } from 'rxjs';

/** The files that are dropped together anywhere on the page, or chosen in the input, in the order of their names. */
export const chosenFiles = (input: HTMLInputElement): Observable<readonly File[]> =>
  new Observable((subscriber) => {
    const mark = (isOver: boolean): boolean => document.body.classList.toggle('dropping', isOver);
    const take = (files?: FileList | null): void => {
      const { compare } = new Intl.Collator('en', { numeric: true });
      if (files?.[0] !== undefined) subscriber.next([...files].sort((a, b) => compare(a.name, b.name)));
    };
    const holdsFiles = ({ dataTransfer }: DragEvent): boolean =>
      dataTransfer?.types.includes('Files') === true;
    document.ondragover = (event) => {
      if (mark(holdsFiles(event))) event.preventDefault();
    };
    document.ondragleave = ({ relatedTarget }) => {
      if (relatedTarget === null) mark(false);
    };
    document.ondrop = (event) => {
      mark(false);
      if (holdsFiles(event)) event.preventDefault();
      take(event.dataTransfer?.files);
    };
    input.onchange = () => {
      take(input.files);
      // Choosing the same file again, after an edit, is then a change too.
      input.value = '';
    };
  });
