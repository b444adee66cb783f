import { Observable } from 'rxjs';

/** Each file that is dropped anywhere on the page, or chosen in the input. Of several, the first. */
export const chosenFiles = (input: HTMLInputElement): Observable<File> =>
  new Observable((subscriber) => {
    const mark = (isOver: boolean): boolean => document.body.classList.toggle('dropping', isOver);
    const take = (files?: FileList | null): void => {
      if (files?.[0] !== undefined) subscriber.next(files[0]);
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
