import { from } from 'rxjs';
import { analysisOf, type FileRequest } from '../compute/file.js';
import { answer } from './channel.js';

answer((request: FileRequest) => from(analysisOf(request)));
