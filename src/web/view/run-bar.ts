/** The state of the run, its progress and its time left, with the button that pauses it. */
import { BehaviorSubject, combineLatest, distinctUntilChanged, map, type Observable } from 'rxjs';
import { formatDuration } from '../../base/duration.js';
import { Forecast, isLong, type Work } from '../state/estimate.js';
import { byId, setText } from './dom.js';

type Stage = 'Ready' | 'Running' | 'Paused' | 'Done' | 'Stopped';

const ACTIONS: Readonly<Record<Stage, string>> = {
  Ready: 'Start',
  Running: 'Pause',
  Paused: 'Resume',
  Done: 'Run again',
  Stopped: 'Run again',
};

/** Below this N a run mostly passes messages, which says little about the solvers' pace. */
const CALIBRATING_FROM = 200;

const DAY = 86_400;

/** No more digits than an estimate deserves. */
function roughly(seconds: number): string {
  if (seconds > 2 * DAY) return `${Math.round(seconds / DAY)} days`;
  const step = seconds < 60 ? 1 : seconds < 600 ? 10 : 60;
  return formatDuration(step * Math.max(1, Math.round(seconds / step))).replace(/ 0 \w+$/, '');
}

export class RunBar {
  /** Whether the workers are to rest. */
  readonly paused: Observable<boolean>;
  private readonly stage = new BehaviorSubject<Stage>('Stopped');
  private work: Work = { N: 1, spectra: 1 };
  private kept = 0;
  private done = 0;
  private reason = '';
  private slowness = 1;
  private forecast = new Forecast(this.work, 1);
  private clock: { readonly seconds: number; readonly since?: number } = { seconds: 0 };

  constructor(
    private readonly threads: number,
    inView: Observable<boolean>,
    restart: () => void,
  ) {
    this.paused = combineLatest([this.stage, inView]).pipe(
      map(([stage, shown]) => !shown || stage === 'Ready' || stage === 'Paused'),
      distinctUntilChanged(),
    );
    combineLatest([this.stage, inView]).subscribe(([stage, shown]) => {
      const since = shown && stage === 'Running' ? performance.now() : undefined;
      this.clock = { seconds: this.seconds(), since };
      this.render();
    });
    byId('pause').onclick = () => {
      const stage = this.stage.value;
      if (stage === 'Done' || stage === 'Stopped') restart();
      else this.stage.next(stage === 'Running' ? 'Paused' : 'Running');
    };
  }

  /** A long run shows its estimate, and waits to be started. */
  begin(work: Work, kept = 0): void {
    const rest = { ...work, spectra: Math.max(1, work.spectra - kept) };
    [this.work, this.kept, this.done, this.clock] = [work, kept, kept, { seconds: 0 }];
    this.forecast = new Forecast(rest, this.threads, this.slowness);
    this.stage.next(kept < work.spectra && isLong(rest) ? 'Ready' : 'Running');
  }

  /** The solvers have started, and so many spectra were kept from before. A pause holds. */
  resume(kept: number): void {
    const stage = this.stage.value;
    if (kept === 0 && stage !== 'Done') return;
    this.begin(this.work, kept);
    if (stage === 'Paused') this.stage.next(stage);
  }

  /** `done` leaves out the kept spectra. */
  advance(done: number): void {
    if (this.stage.value === 'Done') return;
    this.done = this.kept + done;
    this.forecast.advance({ done, seconds: this.seconds() });
    if (this.work.N >= CALIBRATING_FROM) this.slowness = this.forecast.slowness;
    this.render();
  }

  finish(): void {
    this.done = this.work.spectra;
    this.stage.next('Done');
  }

  stop(reason: string): void {
    [this.reason, this.done] = [reason, 0];
    this.stage.next('Stopped');
  }

  private seconds(): number {
    const { seconds, since } = this.clock;
    return seconds + (since === undefined ? 0 : (performance.now() - since) / 1000);
  }

  private render(): void {
    const { work, done, stage } = this;
    const seconds = this.seconds();
    const threads = Math.min(this.threads, work.spectra);
    const { secondsLeft } = this.forecast;
    const where = `on ${threads} ${threads === 1 ? 'thread' : 'threads'}`;
    const left = `${Math.floor((100 * done) / work.spectra)}%, about ${roughly(secondsLeft)} left`;
    const times: Record<Stage, string> = {
      Ready: `This run takes about ${roughly(secondsLeft)} ${where}.`,
      Running: left,
      Paused: left,
      Done:
        this.kept === work.spectra
          ? 'from kept spectra'
          : `${seconds < 10 ? `${seconds.toFixed(1)} s` : formatDuration(seconds)} ${where}`,
      Stopped: this.reason,
    };
    byId('run').dataset.stage = stage.value;
    byId<HTMLProgressElement>('progress').value = done / work.spectra;
    setText(byId('pause'), ACTIONS[stage.value]);
    setText(byId('stage'), stage.value);
    setText(byId('time'), times[stage.value]);
  }
}
