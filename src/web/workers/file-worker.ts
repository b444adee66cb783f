import { from } from 'rxjs';
import { analysisOf, type FileRequest } from '../compute/file.js';
import { answer } from './channel.js';
import { workerExecutor } from './executor.js';

/** One core is left to the page. */
const threads = Math.max(1, navigator.hardwareConcurrency - 1);

answer((request: FileRequest, paused) => from(analysisOf(request, workerExecutor(threads, paused))));
