import { phaseSpaceEvents } from '../compute/phase-space.js';
import { answer } from './channel.js';

answer(phaseSpaceEvents);
