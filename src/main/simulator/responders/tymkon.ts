import { cutRequest, encodeReply } from '@main/protocols/tymkon/frames';
import { replyTo, writeReply } from '@main/protocols/tymkon/replies';
import { isSoundRequest, REQUESTS, type Body } from '@main/protocols/tymkon/requests';
import type { Link } from '@shared/devices/line';
import type { Parameter } from '@shared/devices/parameter';
import type { Raw } from '@shared/devices/rules';
import { PROTOCOL_VERSION } from '@shared/devices/tymkon/facts';
import { rawOf } from '@shared/values/reading';
import type { Instrument, Responder } from '../device';
import { unitOf } from '../instruments/behaviours/tymkon/unit';
import { framedResponder } from './framed-responder';

const CONTENT = 'ETNCYF';
const ALL = 99;
/** Tymkon manual 5.1.2 and 5.1.4: from this argument on, everything is cleared. */
const CLEARS_ALL: Readonly<Record<string, number>> = { U: 32, W: 50 };

function writtenRaw({ kind }: Parameter, { qualifier, data }: Body): Raw {
  if (kind === 'text') return data.trim();
  if (data === '') return 1;
  return Number(data) >= (CLEARS_ALL[qualifier] ?? Infinity) ? ALL : Number(data);
}

export function tymkonResponder(instrument: Instrument, { address }: Link): Responder {
  const unit = unitOf(instrument);
  const { memory } = unit;
  const controls = new Map(
    instrument.view.parameters.filter(({ access }) => access === 'w').map((p) => [p.location, p]),
  );

  const hasExtendedStatus = (): boolean =>
    Number(rawOf(instrument.samples.get('identity.firmware'))) >= PROTOCOL_VERSION.extendedStatus &&
    !('refused' in instrument.read('zone0.mode'));

  function accept(request: Body): boolean {
    const { qualifier } = request;
    const control = controls.get(qualifier);
    if (control) return instrument.write(control.key, writtenRaw(control, request)) === undefined;
    if (qualifier === 'd') return hasExtendedStatus();
    if (qualifier === 'b' || qualifier === 'B') {
      if (!unit.takesDownload) return false;
      memory.open(qualifier === 'B');
    } else if (CONTENT.includes(qualifier)) {
      if (!memory.downloading || !unit.takesDownload) return false;
      memory.take(request);
      if (qualifier === 'F') unit.flag('fileAltered', false);
    }
    return true;
  }

  function obey(request: Body): boolean {
    if (!isSoundRequest(request)) return false;
    const effect = REQUESTS[request.qualifier]?.memory;
    const wasDownloading = memory.downloading;
    if (effect === 'recall') memory.recall();
    const accepted = accept(request);
    if (accepted && effect === 'store') memory.store();
    if (memory.downloading ? effect : wasDownloading) unit.memoryChanged();
    return accepted;
  }

  return framedResponder(cutRequest, (request) => {
    if (request.address !== address) return undefined;
    const accepted = obey(request);
    const qualifier = accepted ? replyTo(request.qualifier) : 'S';
    unit.flag('refused', !accepted);
    const data = writeReply(qualifier, instrument.samples);
    unit.flag('refused', false);
    return { bytes: encodeReply({ address, tag: request.tag, qualifier, data }) };
  });
}
