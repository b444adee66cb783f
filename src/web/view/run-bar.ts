/** The state of the run, its progress and its time left, with the button that pauses it. */
import { BehaviorSubject, combineLatest, distinctUntilChanged, map, type Observable } from 'rxjs';
import { formatDuration } from '../../base/duration.js';
import { Forecast, isLong, type Work } from '../state/estimate.js';
import { byId, setText } from './dom.js';

type Stage = 'Preparing' | 'Ready' | 'Running' | 'Paused' | 'Done' | 'Stopped';

const ACTIONS: Readonly<Record<Stage, string>> = {
  Preparing: 'Pause',
  Ready: 'Start',
  Running: 'Pause',
  Paused: 'Resume',
  Done: 'Run again',
  Stopped: 'Run again',
};

/** With quicker spectra than this a run mostly passes messages, which says little about the solvers' pace. */
const CALIBRATING_SECONDS = 0.003;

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
  private work: Work = { spectra: 1, secondsEach: 0 };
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
      map(([stage, shown]) => !shown || stage === 'Preparing' || stage === 'Ready' || stage === 'Paused'),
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
      else this.stage.next(ACTIONS[stage] === 'Pause' ? 'Paused' : 'Running');
    };
  }

  /** The workers rest until the cost of the run is known. */
  begin(spectra: number): void {
    [this.work, this.kept, this.done] = [{ spectra, secondsEach: 0 }, 0, 0];
    this.stage.next('Preparing');
  }

  /** So many spectra were kept from before. A long run shows its estimate and waits to be started. A pause holds. */
  plan(kept: number, secondsEach: number): void {
    const { spectra } = this.work;
    const rest = { spectra: Math.max(1, spectra - kept), secondsEach };
    [this.work, this.kept, this.done, this.clock] = [{ spectra, secondsEach }, kept, kept, { seconds: 0 }];
    this.forecast = new Forecast(rest, this.threads, this.slowness);
    const stage = kept < spectra && isLong(rest) ? 'Ready' : 'Running';
    this.stage.next(this.stage.value === 'Paused' ? 'Paused' : stage);
  }

  /** `done` leaves out the kept spectra. */
  advance(done: number): void {
    if (this.stage.value === 'Done') return;
    this.done = this.kept + done;
    this.forecast.advance({ done, seconds: this.seconds() });
    if (this.work.secondsEach >= CALIBRATING_SECONDS) this.slowness = this.forecast.slowness;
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
      Preparing: '',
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
