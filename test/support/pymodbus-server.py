"""A Modbus RTU server that shares no code with Loopdesk.

Arguments: the port, the unit's address, and a JSON object of register values.
Prints each write that it takes as a line of JSON: [register, [words]].
"""
import asyncio
import json
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusSerialServer
from pymodbus.transaction import ModbusRtuFramer


class Registers(ModbusSequentialDataBlock):
    def setValues(self, address, values):
        super().setValues(address, values)
        print(json.dumps([address, values]), flush=True)


async def serve(port, unit, given):
    words = [given.get(str(register), 0) for register in range(0x1000)]
    device = ModbusSlaveContext(hr=Registers(0, words), zero_mode=True)
    context = ModbusServerContext(slaves={unit: device}, single=False)
    server = ModbusSerialServer(context, ModbusRtuFramer, port=port, baudrate=9600)
    await server.start()
    print("Ready", file=sys.stderr, flush=True)
    await asyncio.Event().wait()


asyncio.run(serve(sys.argv[1], int(sys.argv[2]), json.loads(sys.argv[3])))
