import { of } from 'rxjs';
import { sampleText } from '../compute/samples.js';
import type { SampleName } from '../state/samples.js';
import { answer } from './channel.js';

answer((name: SampleName) => of(sampleText(name)));
