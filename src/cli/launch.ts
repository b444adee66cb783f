#!/usr/bin/env node
/** Loading the command takes about as long as starting a thread, so an ensemble has both happen at once. */
import { availableParallelism } from 'node:os';
import { startSpareThread } from '../execution/threads/new-thread.js';

const [command, ...flags] = process.argv.slice(2);
/** A guess, as the flags are not parsed yet. A thread that is not needed does nothing. */
const mayStayAlone = /--(threads[ =]1( |$)|config|redis|help)/.test(flags.join(' '));
if (command === 'spacings' && !mayStayAlone && availableParallelism() > 1) startSpareThread();

void import('./main.js');
