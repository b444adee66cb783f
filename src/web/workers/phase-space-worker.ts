import { answer } from '../../browser/channel.js';
import { phaseSpaceEvents } from '../compute/phase-space.js';

answer(phaseSpaceEvents);
