/** Ctrl-C that lets a command report what it has, and then ends it as Ctrl-C does. */
import { Subject, type Observable } from 'rxjs';

/** A launcher passes on the signal that the terminal has sent to both, so one key press can arrive twice. */
const MILLISECONDS_OF_ECHO = 300;

export class Interrupt {
  private readonly presses = new Subject<void>();
  private isListening = false;
  /** Emits at the first Ctrl-C after `listen`. */
  readonly pressed: Observable<void> = this.presses;
  wasPressed = false;

  private readonly onSignal = (): void => {
    if (this.wasPressed) return;
    this.wasPressed = true;
    setTimeout(() => process.off('SIGINT', this.onSignal), MILLISECONDS_OF_ECHO).unref();
    this.presses.next();
  };

  /** Call it once there is something to report: a busy thread answers late, while without it Ctrl-C acts at once. */
  readonly listen = (): void => {
    if (!this.isListening) process.on('SIGINT', this.onSignal);
    this.isListening = true;
  };

  /** Stops listening. After a Ctrl-C it ends the process by that signal, so that a shell's loop stops too. */
  async end(): Promise<void> {
    if (this.wasPressed) await new Promise((written) => process.stdout.write('', written));
    process.off('SIGINT', this.onSignal);
    if (this.wasPressed) process.kill(process.pid, 'SIGINT');
  }
}
