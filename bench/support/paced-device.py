"""TP30 controllers at every Modbus RTU address of a pseudo-terminal, at the pace of a wire.

Usage: paced-device.py CHARACTER_MS DELAY_MS

It prints the terminal's path. For each line on stdin it prints, as JSON, the exchanges since the
last one: the bytes of request and reply, and the silence before the request in milliseconds.
It shares no code with Loopdesk, so it times every master alike.
"""

import json
import os
import random
import select
import struct
import sys
import time
import tty

REQUEST_BYTES = 8
PV, OUTPUT = 0x0100, 0x0102
WORDS = {0x0040: 0x5450, 0x0041: 0x3330, 0x0101: 2000, 0x0111: 4, 0x0113: 1}


def crc(data):
    value = 0xFFFF
    for byte in data:
        value ^= byte
        for _ in range(8):
            value = (value >> 1) ^ (0xA001 if value & 1 else 0)
    return struct.pack("<H", value)


def word_at(address):
    if address in (PV, OUTPUT):
        return (2000 if address == PV else 400) + random.randint(-5, 5)
    return WORDS.get(address, 0)


def reply_to(request):
    unit, function, start, count = struct.unpack(">BBHH", request[:6])
    if function != 3 or request[6:] != crc(request[:6]):
        sys.exit(f"Not a sound read request: {request.hex()}")
    words = [word_at(start + offset) for offset in range(count)]
    body = struct.pack(f">BBB{count}H", unit, function, 2 * count, *words)
    return body + crc(body)


def serve(character, delay):
    line, terminal = os.openpty()
    tty.setraw(terminal)
    print(os.ttyname(terminal), flush=True)
    exchanges, replied_at, request = [], None, b""
    while True:
        # Its own waking counts in the gap. Spinning instead would keep the master off the core.
        ready = select.select([line, sys.stdin], [], [])[0]
        heard_at = time.perf_counter()
        if sys.stdin in ready:
            if not sys.stdin.readline():
                return
            print(json.dumps(exchanges), flush=True)
            exchanges, replied_at = [], None
        if line not in ready:
            continue
        request += os.read(line, REQUEST_BYTES - len(request))
        if len(request) < REQUEST_BYTES:
            continue
        reply = reply_to(request)
        size = len(request) + len(reply)
        if replied_at:
            exchanges.append({"bytes": size, "gapMs": (heard_at - replied_at) * 1000})
        time.sleep(max(0, heard_at + size * character + delay - time.perf_counter()))
        request, replied_at = b"", time.perf_counter()
        os.write(line, reply)


serve(float(sys.argv[1]) / 1000, float(sys.argv[2]) / 1000)
