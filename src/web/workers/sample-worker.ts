import { of } from 'rxjs';
import { answer } from '../../browser/channel.js';
import { sampleText } from '../compute/samples.js';
import type { SampleName } from '../state/samples.js';

answer((name: SampleName) => of(sampleText(name)));
