import { answer } from '../../browser/channel.js';
import { packetEvents } from '../compute/packet.js';

answer(packetEvents);
