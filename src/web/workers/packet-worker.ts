import { packetEvents } from '../compute/packet.js';
import { answer } from './channel.js';

answer(packetEvents);
