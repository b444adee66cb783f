import { from } from 'rxjs';
import { answer } from '../../browser/channel.js';
import { webWorkerExecutor } from '../../browser/web-worker-executor.js';
import { analysisOf, type FileRequest } from '../compute/file.js';

/** One core is left to the page. */
const threads = Math.max(1, navigator.hardwareConcurrency - 1);

answer((request: FileRequest, paused) => from(analysisOf(request, webWorkerExecutor(threads, { paused }))));
