import type { ProtocolId } from '@shared/devices/line';
import type { Cutter } from '../framer';
import { asciiCutter, asciiFrame } from './ascii';
import type { ModbusReply, ModbusRequest } from './messages';
import { decodeReply, decodeRequest, replyPayload, requestPayload } from './payload';
import { rtuFrame, rtuReplyCutter, rtuRequestCutter } from './rtu';

export interface ModbusCodec {
  encodeRequest(request: ModbusRequest): Uint8Array;
  encodeReply(reply: ModbusReply): Uint8Array;
  requestCutter(ownAddress: number): Cutter<ModbusRequest>;
  replyCutter(request: ModbusRequest): Cutter<ModbusReply>;
}

const RTU: ModbusCodec = {
  encodeRequest: (request) => rtuFrame(requestPayload(request)),
  encodeReply: (reply) => rtuFrame(replyPayload(reply)),
  requestCutter: rtuRequestCutter,
  replyCutter: rtuReplyCutter,
};

const ASCII: ModbusCodec = {
  encodeRequest: (request) => asciiFrame(requestPayload(request)),
  encodeReply: (reply) => asciiFrame(replyPayload(reply)),
  requestCutter: () => asciiCutter(decodeRequest),
  replyCutter: () => asciiCutter(decodeReply),
};

export function modbusCodec(protocol: ProtocolId): ModbusCodec {
  return protocol === 'modbus-ascii' ? ASCII : RTU;
}
